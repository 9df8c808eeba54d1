.PHONY: validation reference-tests

# The independent scripts take minutes and do not use the program, so each runs again only after a change.
REFERENCE_SCRIPTS := $(wildcard tests/validation/independent*.py)

reference-tests: $(REFERENCE_SCRIPTS:tests/validation/%.py=build/references/%.checked)

build/references/%.checked: tests/validation/%.py $(REFERENCE_SCRIPTS) $(wildcard tests/validation/*.yaml samples/*.csv)
	@OPENBLAS_NUM_THREADS=1 $(PYTHON) -B tests/validation/recheck.py $<
	@mkdir -p $(@D) && touch $@

# Rewrites the tables of docs/validation.md.
validation:
	@.ci/packages install build test
	@$(MAKE) -j$(JOBS) $(PROGRAM)
	@$(PYTHON) -B tests/validation/validate.py $(PROGRAM) docs/validation.md
	@$(PYTHON) -B tests/validation/verdict_study.py $(PROGRAM) --page docs/validation.md
