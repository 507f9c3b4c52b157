// Roots of polynomials of degree up to 4, with a few look-ups. A change of variable brings any quadratic to
// z² + z = k, and nearly any cubic to z³ + z = k. See Berlekamp, Rumsey and Solomon, "On the Solution of Algebraic
// Equations over Finite Fields" (1967).
import { div, exp, get, log, mul, order, put } from './field'

export const MAX_FORMULA_DEGREE: i32 = 4

/** For each k, two 16-bit elements: a z with z² + z = k, and a z with z³ + z = k, where they exist. */
let solutions: usize = 0

export function useSolutions(table: usize): void {
  solutions = table
}

export function tabulateSolutions(): void {
  for (let z: u32 = 0; z <= order; z++) {
    const square = mul(z, z)
    store<u16>(solutions + 4 * (square ^ z), z)
    store<u16>(solutions + 4 * (mul(square, z) ^ z), z, 2)
  }
}

/** Halves the logarithm, after adding the order, which is odd, to an odd one. a must not be 0. */
function sqrt(a: u32): u32 {
  return exp((log(a) + (log(a) & 1) * order) >> 1)
}

/** One root of x² + ax + b. */
function quadraticRoot(a: u32, b: u32): u32 {
  return a ? mul(a, load<u16>(solutions + 4 * div(b, mul(a, a)))) : sqrt(b)
}

/** One root of x³ + ax² + bx + c, which is y³ + py + q at y = x + a. */
function cubicRoot(a: u32, b: u32, c: u32): u32 {
  const p = mul(a, a) ^ b
  const q = mul(a, b) ^ c
  if (!p) return a ^ exp(log(q) / 3)
  const scale = sqrt(p)
  return a ^ mul(scale, load<u16>(solutions + 4 * div(q, mul(p, scale)), 2))
}

function solveQuadratic(a: u32, b: u32, roots: usize): void {
  const root = quadraticRoot(a, b)
  put(roots, 0, root)
  put(roots, 1, root ^ a)
}

/** Writes `degree` elements: the polynomial's roots if it has that many different ones, and otherwise arbitrary ones. */
export function solveByFormula(polynomial: usize, degree: u32, roots: usize): void {
  if (!degree) return
  // Divided by its leading coefficient, the polynomial is x^n + a·x^(n−1) + b·x^(n−2) + …
  const lead = get(polynomial, degree)
  const a = div(get(polynomial, degree - 1), lead)
  const b = degree < 2 ? 0 : div(get(polynomial, degree - 2), lead)
  const c = degree < 3 ? 0 : div(get(polynomial, degree - 3), lead)
  if (degree === 1) put(roots, 0, a)
  else if (degree === 2) solveQuadratic(a, b, roots)
  else if (degree === 3) {
    const root = cubicRoot(a, b, c)
    put(roots, 2, root)
    // Dividing by x + root leaves a quadratic.
    solveQuadratic(a ^ root, b ^ mul(root, a ^ root), roots)
  } else {
    // The factors are x² + ux + v and x² + (u + a)x + (v + y), for any root y of the resolvent cubic.
    const d = div(get(polynomial, 0), lead)
    const y = cubicRoot(b, mul(a, c), mul(mul(a, a), d) ^ mul(c, c))
    const u = quadraticRoot(a, b ^ y)
    const v = a ? div(c ^ mul(u, y), a) : quadraticRoot(y, d)
    solveQuadratic(u, v, roots)
    solveQuadratic(u ^ a, v ^ y, roots + 8)
  }
}
