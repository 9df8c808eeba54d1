.PHONY: keys keys-check

# `make keys` rewrites what follows from the table of campaign keys; keys-check fails if it would.
keys keys-check: $(BUILD)/tests/keys/list_keys
	@$< | $(PYTHON) -B tests/keys/describe.py $(if $(filter keys-check,$@),--check)

$(BUILD)/tests/keys/list_keys: $(BUILD)/objects/tests/keys/list_keys.o $(ARCHIVE)
	@mkdir -p $(@D)
	@$(LINK) -o $@ $^ $(LIBRARY_LDLIBS)
