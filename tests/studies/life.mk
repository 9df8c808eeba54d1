# make study-life    prints the coverage table of docs/life.md; CAMPAIGNS=200 gives a quicker one
# make study-modes   the same for docs/modes.md

.PHONY: study-life study-modes

study-life: $(BUILD)/studies/life_coverage
	@$< $(CAMPAIGNS)

study-modes: $(BUILD)/studies/mode_coverage
	@$< $(CAMPAIGNS)

$(BUILD)/studies/%_coverage: $(BUILD)/objects/tests/studies/%_coverage.o \
                             $(BUILD)/objects/tests/support/life_trials.o \
                             $(BUILD)/objects/tests/support/split_trials.o $(ARCHIVE)
	@mkdir -p $(@D)
	@$(LINK) -o $@ $^ $(LIBRARY_LDLIBS)
