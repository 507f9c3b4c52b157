"""Debian's zfec, with the output of isal.c and its arguments after the first."""
import sys
import time

import zfec

k, r, length = map(int, sys.argv[1:4])
seconds = float(sys.argv[5])
shards = [sys.stdin.buffer.read(length) for _ in range(k)]
encoder, decoder = zfec.Encoder(k, k + r), zfec.Decoder(k, k + r)


def job() -> list:
    if sys.argv[4] == "encode":
        return encoder.encode(shards, list(range(k, k + r)))
    return decoder.decode(list(shards), list(range(r, k + r)))[:r]


first = job()
if seconds:
    calls, start = 0, time.perf_counter()
    while time.perf_counter() - start < seconds:
        job()
        calls += 1
    print((time.perf_counter() - start) / calls)
else:
    sys.stdout.buffer.write(b"".join(first))
