.PHONY: release-fixture

# Stores this version's signed dossier and names, as docs/architecture.md describes.
release-fixture: $(PROGRAM)
	@$(PYTHON) -B tests/compatibility/release.py $(PROGRAM)
