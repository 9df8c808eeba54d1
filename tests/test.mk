UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(sort $(shell find tests/unit -name 'test_*.c')))
TEST_SUPPORT := $(patsubst %.c,$(BUILD)/objects/%.o,$(wildcard tests/support/*.c))
TEST_ENVIRONMENT := QUALIFY=$(abspath $(PROGRAM)) PYTHONDONTWRITEBYTECODE=1 OMP_WAIT_POLICY=passive \
                    LSAN_OPTIONS=suppressions=$(abspath tests/support/leaks.txt):print_suppressions=0

.PHONY: test test-programs unit-tests end-to-end-tests

test:
	@.ci/packages install build fonts test
	@$(MAKE) -j$(JOBS) test-programs
	@$(MAKE) -j$(JOBS) --keep-going --output-sync keys-check reference-tests unit-tests
	@$(MAKE) end-to-end-tests

test-programs: $(PROGRAM) $(UNIT_TESTS)

unit-tests: $(UNIT_TESTS:=.run)

# No such file is ever made, so each test runs every time, and `make -j` runs several at once.
$(BUILD)/tests/unit/%.run: $(BUILD)/tests/unit/%
	@$(TEST_ENVIRONMENT) $<

# ONLY=tests/e2e/test_verify.py runs one file.
end-to-end-tests: $(PROGRAM)
	@$(TEST_ENVIRONMENT) $(PYTHON) -m pytest -q -p no:cacheprovider -n $(JOBS) --dist loadfile \
	    $(or $(ONLY),tests/e2e)

$(BUILD)/tests/unit/%: $(BUILD)/objects/tests/unit/%.o $(TEST_SUPPORT) $(ARCHIVE)
	@mkdir -p $(@D)
	@$(LINK) -o $@ $^ $(LIBRARY_LDLIBS) -lcmocka
