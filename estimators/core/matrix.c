/* Cholesky's method (Golub and Van Loan, section 4.2). GSL's takes three to five times as long at
 * these sizes (105 ns against 28 to factor and solve 3 × 3), and accepts a pivot that is rounding.
 */
#include "estimators/core/matrix.h"

#include <math.h>

/* The share of a diagonal term that the earlier rows must leave unexplained. */
static const double SMALLEST_PIVOT = 1e-11;

bool matrix_cholesky(Matrix *factor, const Matrix *matrix, size_t size)
{
    for (size_t row = 0; row < size; row++) {
        for (size_t column = 0; column <= row; column++) {
            double rest = matrix->at[row][column];
            for (size_t k = 0; k < column; k++) {
                rest -= factor->at[row][k] * factor->at[column][k];
            }
            if (column < row) {
                factor->at[row][column] = rest / factor->at[column][column];
                factor->at[column][row] = 0;
            } else if (isfinite(rest) && rest > SMALLEST_PIVOT * fabs(matrix->at[row][row])) {
                factor->at[row][row] = sqrt(rest);
            } else {
                return false;
            }
        }
    }
    return true;
}

void matrix_solve(double *solution, const Matrix *factor, const double *right_side, size_t size)
{
    for (size_t row = 0; row < size; row++) {
        double rest = right_side[row];
        for (size_t k = 0; k < row; k++) {
            rest -= factor->at[row][k] * solution[k];
        }
        solution[row] = rest / factor->at[row][row];
    }
    for (size_t row = size; row-- > 0;) {
        double rest = solution[row];
        for (size_t k = row + 1; k < size; k++) {
            rest -= factor->at[k][row] * solution[k];
        }
        solution[row] = rest / factor->at[row][row];
    }
}

void matrix_invert(Matrix *inverse, const Matrix *factor, size_t size)
{
    for (size_t row = 0; row < size; row++) {
        double unit[MAX_PARAMETERS] = {0};
        unit[row] = 1;
        matrix_solve(inverse->at[row], factor, unit, size);
    }
}
