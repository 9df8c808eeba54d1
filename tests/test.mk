UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(sort $(shell find tests/unit -name 'test_*.c')))
TEST_SUPPORT := $(patsubst %.c,$(BUILD)/objects/%.o,$(wildcard tests/support/*.c))
TEST_ENVIRONMENT := QUALIFY=$(abspath $(PROGRAM)) PYTHONDONTWRITEBYTECODE=1 \
                    LSAN_OPTIONS=suppressions=$(abspath tests/support/leaks.txt):print_suppressions=0

.PHONY: test test-programs unit-tests end-to-end-tests

test:
	@.ci/packages install build fonts test
	@$(MAKE) -j$(JOBS) test-programs
	@$(MAKE) keys-check unit-tests end-to-end-tests

test-programs: $(PROGRAM) $(UNIT_TESTS)

unit-tests: $(UNIT_TESTS)
	@status=0; for test in $^; do $(TEST_ENVIRONMENT) $$test || status=1; done; exit $$status

# ONLY=tests/e2e/test_verify.py runs one file.
end-to-end-tests: $(PROGRAM)
	@$(TEST_ENVIRONMENT) $(PYTHON) -m pytest -q -p no:cacheprovider $(or $(ONLY),tests/e2e)

$(BUILD)/tests/unit/%: $(BUILD)/objects/tests/unit/%.o $(TEST_SUPPORT) $(ARCHIVE)
	@mkdir -p $(@D)
	@$(LINK) -o $@ $^ $(LIBRARY_LDLIBS) -lcmocka
