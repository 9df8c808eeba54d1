.PHONY: validation

# Rewrites the tables of docs/validation.md.
validation:
	@.ci/packages install build test
	@$(MAKE) -j$(JOBS) $(PROGRAM)
	@$(PYTHON) -B tests/validation/validate.py $(PROGRAM) docs/validation.md
	@$(PYTHON) -B tests/validation/verdicts/verdict_study.py $(PROGRAM) --page docs/validation.md
