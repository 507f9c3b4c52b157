// Addresses in the memory of the region kernel. Both the kernel and its caller are compiled from this file.

/** For each of the 256 elements, its products with the 16 low nibbles and then with the 16 high ones. */
export const FIELD_TABLES = 0
/** The 32-bit addresses of up to 256 inputs. */
export const INPUTS = FIELD_TABLES + 256 * 32
/** The same for the outputs. */
export const OUTPUTS = INPUTS + 256 * 4
/** The kernel's working space: 80 bytes for each column. */
export const COLUMNS = OUTPUTS + 256 * 4
/** The entries of the matrix, row by row. */
export const MATRIX = COLUMNS + 256 * 80
/** The regions themselves. */
export const REGIONS = MATRIX + 256 * 256
