packages:
  - packages/*
  - apps/*

# Lets `npx -y pnpm@10 test` install and test in one command.
verifyDepsBeforeRun: install

onlyBuiltDependencies:
  - esbuild
