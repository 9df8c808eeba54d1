#include "estimators/service/dang_van.h"

#include <math.h>
#include <stdlib.h>

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_statistics_double.h>

#include "estimators/risk/stress_strength.h"
#include "estimators/service/hypersphere.h"

/* A point on the line must not pass by its last digit. */
static const double ROUNDING = 1e-12;

const char *const tensor_component_names[TENSOR_COMPONENTS] = {
    [TENSOR_XX] = "sxx", [TENSOR_YY] = "syy", [TENSOR_ZZ] = "szz",
    [TENSOR_XY] = "sxy", [TENSOR_YZ] = "syz", [TENSOR_XZ] = "sxz",
};

/* Coordinates in which a deviator's length is √J₂, whatever the axes of the calculation. */
static Vector deviator_of(const Tensor *stress)
{
    const double *of = stress->of;
    return (Vector){{(of[TENSOR_XX] - of[TENSOR_YY]) / 2,
                     (2 * of[TENSOR_ZZ] - of[TENSOR_XX] - of[TENSOR_YY]) / sqrt(12), of[TENSOR_XY],
                     of[TENSOR_YZ], of[TENSOR_XZ]}};
}

static Tensor tensor_of(const Vector *deviator)
{
    const double *at = deviator->at;
    const double half_zz = at[1] / sqrt(3);
    return (Tensor){{at[0] - half_zz, -at[0] - half_zz, 2 * half_zz, at[2], at[3], at[4]}};
}

/* The closed form loses half the digits where two principal stresses agree, as in plain tension. */
static void find_shear(DangVanState *state, const Tensor *stress, const Tensor *centre)
{
    static const TensorComponent layout[] = {TENSOR_XX, TENSOR_XY, TENSOR_XZ, TENSOR_XY, TENSOR_YY,
                                             TENSOR_YZ, TENSOR_XZ, TENSOR_YZ, TENSOR_ZZ};
    double cells[COUNT_OF(layout)];
    for (size_t i = 0; i < COUNT_OF(layout); i++) {
        cells[i] = stress->of[layout[i]] - centre->of[layout[i]];
    }
    double principal[3];
    double diagonal[3];
    double subdiagonal[3];
    gsl_eigen_symm_workspace workspace = {3, diagonal, subdiagonal};
    gsl_matrix_view matrix = gsl_matrix_view_array(cells, 3, 3);
    gsl_vector_view values = gsl_vector_view_array(principal, 3);
    gsl_eigen_symm(&matrix.matrix, &values.vector, &workspace);
    gsl_stats_minmax(&state->lowest_principal, &state->highest_principal, principal, 1, 3);
    state->shear = (state->highest_principal - state->lowest_principal) / 2;
}

static DangVanResult assess_point(const CalculatedPoint *point, DangVanLine line, Arena *arena)
{
    Vector *deviators = ARENA_NEW(arena, Vector, point->instant_count);
    for (size_t i = 0; i < point->instant_count; i++) {
        deviators[i] = deviator_of(&point->stresses[i]);
    }
    const Hypersphere sphere = hypersphere_enclosing(deviators, point->instant_count);

    DangVanState *path = ARENA_NEW(arena, DangVanState, point->instant_count);
    DangVanResult result = {point, tensor_of(&sphere.centre), path, 0};
    for (size_t i = 0; i < point->instant_count; i++) {
        const Tensor *stress = &point->stresses[i];
        find_shear(&path[i], stress, &result.centre);
        path[i].pressure =
            (stress->of[TENSOR_XX] + stress->of[TENSOR_YY] + stress->of[TENSOR_ZZ]) / 3;
        const double danger = (path[i].shear + line.alpha * path[i].pressure) / line.beta - 1;
        path[i].danger = fabs(danger) < ROUNDING ? 0 : danger;
        result.worst = path[i].danger > path[result.worst].danger ? i : result.worst;
    }
    return result;
}

DangVanDesign dang_van_design(DangVanLine mean_line, double cv, const Problem *problem)
{
    const Target *target = &problem->target;
    const double mean = stress_strength_required_mean(problem->model.distribution, cv, target);
    const double sigmas = (mean - service_reference_load(target)) / (cv * mean);
    DangVanDesign design = {mean, sigmas < 0 ? 0 : sigmas, mean_line};
    design.line.beta *= 1 - design.sigmas * cv;
    return design;
}

double dang_van_danger(const DangVanResult *result)
{
    return result->path[result->worst].danger;
}

static int by_falling_danger(const void *first, const void *second)
{
    const DangVanResult *one = first;
    const DangVanResult *other = second;
    if (dang_van_danger(one) != dang_van_danger(other)) {
        return dang_van_danger(one) > dang_van_danger(other) ? -1 : 1;
    }
    return (one->point > other->point) - (one->point < other->point);
}

const DangVanResult *dang_van_assess(const CalculatedPoint *points, size_t count, DangVanLine line,
                                     Arena *arena)
{
    DangVanResult *results = ARENA_NEW(arena, DangVanResult, count);
    for (size_t i = 0; i < count; i++) {
        results[i] = assess_point(&points[i], line, arena);
    }
    qsort(results, count, sizeof *results, by_falling_danger);
    return results;
}
