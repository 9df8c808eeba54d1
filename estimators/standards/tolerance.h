/* The one-sided tolerance factor of a normal sample. */
#pragma once

/* k such that mean − k · sd lies below all but the share `failing`, with that confidence, where the
 * sd has so many degrees of freedom and the mean one more result. To about eight digits. */
double tolerance_factor(double failing, double confidence, double degrees);
