#include "estimators/life/law.h"

#include <math.h>

/* Below it, the scatter of the service load no longer shows in life. */
static const double NEGLIGIBLE_SLOPE = 1e-3;

static bool is_logarithmic(const LifeLaw *law)
{
    return distribution_is_logarithmic(law->distribution);
}

double life_law_response(const LifeLaw *law, double life)
{
    if (!is_logarithmic(law)) {
        return life;
    }
    return life <= law->threshold ? -HUGE_VAL : log(life - law->threshold);
}

double life_law_life(const LifeLaw *law, double response)
{
    return is_logarithmic(law) ? law->threshold + exp(response) : response;
}

double life_law_score(const LifeLaw *law, double life)
{
    return (life_law_response(law, life) - law->location) / law->scale;
}

double life_law_quantile_response(const LifeLaw *law, double probability)
{
    return law->location + law->scale * family_quantile(family_of(law->distribution), probability);
}

double life_law_mean_response(const LifeLaw *law)
{
    const FamilyType *family = family_types[family_of(law->distribution)];
    return law->location + (is_logarithmic(law) ? family->log_moment(law->scale) : 0);
}

double life_law_hazard(const LifeLaw *law, double life)
{
    if (life <= law->threshold) {
        return 0;
    }
    const double width = law->scale * (is_logarithmic(law) ? life - law->threshold : 1);
    return family_hazard(family_of(law->distribution), life_law_score(law, life)) / width;
}

double life_law_mean_residual_life(const LifeLaw *law, double life)
{
    const double z = life_law_score(law, life);
    return fmax(law->threshold - life, 0) +
           distribution_types[law->distribution]->mean_residual(law->location, law->scale, z);
}

size_t life_slope_index(const Model *model)
{
    const Stress *load = model_load_stress(model);
    return load != NULL ? (size_t)(load - model->stresses) : MAX_STRESSES;
}

double life_use_load(const Problem *problem)
{
    const Stress *load = model_load_stress(&problem->model);
    if (load != NULL && !isnan(load->use)) {
        return load->use;
    }
    const Sample *sample = &problem->sample;
    return sample->specimen_count > 0 ? sample->specimens[0].steps[0].load : (double)NAN;
}

bool life_service_scatters(const Problem *problem)
{
    return problem->target.service.source != SERVICE_FIXED;
}

bool life_is_judged_as_strength(const Problem *problem)
{
    return life_service_scatters(problem) || !problem_is_life(problem);
}

Population life_law_strength(const LifeLaw *law, const Problem *problem)
{
    const double slope = law->coefficients[life_slope_index(&problem->model)];
    const double location =
        log(life_use_load(problem)) + (law->location - log(problem->target.cycles)) / slope;
    return population_from_parameters(distribution_types[law->distribution]->under_power_law,
                                      location, law->scale / slope);
}

static double index_at_score(const LifeLaw *law, double z)
{
    if (family_of(law->distribution) == FAMILY_NORMAL && isfinite(z)) {
        return -z;
    }
    return index_of_log_probability(family_log_cdf(family_of(law->distribution), z));
}

double life_law_index(const LifeLaw *law, const Problem *problem, Precision precision)
{
    const double z = life_law_score(law, problem->target.cycles);
    if (!life_is_judged_as_strength(problem)) {
        return index_at_score(law, z);
    }
    const size_t slope_index = life_slope_index(&problem->model);
    if (slope_index == MAX_STRESSES || !is_logarithmic(law) || law->threshold > 0) {
        return NAN;
    }

    const ServiceLoad load = service_load_of(&problem->target);
    const double slope = law->coefficients[slope_index];
    if (slope < NEGLIGIBLE_SLOPE) {
        const double shift = slope * log(load.population.mean / life_use_load(problem));
        return index_at_score(law, z + shift / law->scale);
    }
    const Population strength = life_law_strength(law, problem);
    return stress_strength_index(&strength, &load, precision);
}
