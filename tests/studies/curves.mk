# make study-curves   prints the coverage table of docs/sn-curves.md; CAMPAIGNS=100 gives a quicker one

.PHONY: study-curves

study-curves: $(BUILD)/studies/curve_coverage
	@$< $(CAMPAIGNS)

$(BUILD)/studies/curve_coverage: $(BUILD)/objects/tests/studies/curve_coverage.o $(ARCHIVE)
	@mkdir -p $(@D)
	@$(LINK) -o $@ $^ $(LIBRARY_LDLIBS)
