/* Dang Van's criterion for unlimited life, on the stresses that a calculation gives over a cycle.
 */
#pragma once

#include "estimators/core/problem.h"

typedef enum {
    TENSOR_XX,
    TENSOR_YY,
    TENSOR_ZZ,
    TENSOR_XY,
    TENSOR_YZ,
    TENSOR_XZ,
    TENSOR_COMPONENTS,
} TensorComponent;

extern const char *const tensor_component_names[TENSOR_COMPONENTS];

typedef struct {
    double of[TENSOR_COMPONENTS];
} Tensor;

typedef struct {
    const char *name;
    const Tensor *stresses; /* at each instant of the cycle; at least one */
    size_t instant_count;
} CalculatedPoint;

/* The material's line: shear + alpha · pressure = beta. */
typedef struct {
    double alpha;
    double beta;
} DangVanLine;

typedef struct {
    double required_mean; /* the strength that meets the risk at this cv; NAN if none can */
    double sigmas;        /* by which F_n lies below it; at least 0 */
    DangVanLine line;     /* at the fatigue limit that lies as far below its own mean */
} DangVanDesign;

/* For stresses that were calculated at F_n, and a fatigue limit that scatters by `cv`.
 * The service load must be settled. */
DangVanDesign dang_van_design(DangVanLine mean_line, double cv, const Problem *problem);

typedef struct {
    double highest_principal; /* of the stress less the centre of its deviator's path */
    double lowest_principal;
    double shear;    /* Tresca's: half their difference */
    double pressure; /* the hydrostatic stress, positive in tension */
    double danger;   /* below 0 passes */
} DangVanState;

typedef struct {
    const CalculatedPoint *point;
    Tensor centre;
    const DangVanState *path; /* one for each instant */
    size_t worst;             /* the first instant of highest danger */
} DangVanResult;

/* One for each point, the most endangered first. */
const DangVanResult *dang_van_assess(const CalculatedPoint *points, size_t count, DangVanLine line,
                                     Arena *arena);

double dang_van_danger(const DangVanResult *result);
