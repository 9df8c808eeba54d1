/* Small symmetric matrices on the stack, for loops that must not allocate. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum {
    MAX_PARAMETERS = 8,
};

typedef struct {
    double at[MAX_PARAMETERS][MAX_PARAMETERS];
} Matrix;

/* The lower triangle L of matrix = L·Lᵀ. False unless the matrix is clearly positive definite,
 * whatever the units of its rows. */
bool matrix_cholesky(Matrix *factor, const Matrix *matrix, size_t size);

/* Both take a Cholesky factor. */
void matrix_solve(double *solution, const Matrix *factor, const double *right_side, size_t size);
void matrix_invert(Matrix *inverse, const Matrix *factor, size_t size);

/* leftᵀ · matrix · right */
static inline double matrix_between(const Matrix *matrix, const double *left, const double *right,
                                    size_t size)
{
    double sum = 0;
    for (size_t i = 0; i < size; i++) {
        for (size_t j = 0; j < size; j++) {
            sum += left[i] * matrix->at[i][j] * right[j];
        }
    }
    return sum;
}
