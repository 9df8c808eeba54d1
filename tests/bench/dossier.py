"""Signed dossiers: one against R Markdown, and a hundred at once."""
import shutil
from collections.abc import Iterator

from harness import HERE, ROOT, SIGNED, SPECS, Bench, Cost, Figure, at_least, in_turns, plain, under

CAMPAIGN = SPECS / "control-arm.yaml"
BATCH_SIZE = 100


def against_markdown(bench: Bench) -> Iterator[Figure]:
    shutil.copy(HERE / "dossier.Rmd", bench.folder)
    shutil.copy(ROOT / "samples" / "control-arm.csv", bench.folder)

    def build() -> Cost:
        return bench.qualify("build", CAMPAIGN, *SIGNED)

    def knit() -> Cost:
        return bench.run("Rscript", "-e", "rmarkdown::render('dossier.Rmd', quiet = TRUE)")

    in_turns(1, build, knit)  # fills the caches of files and fonts
    ours, theirs = in_turns(7, build, knit)
    yield under("Signed dossier: time", ours.seconds, 0.125, "s")
    yield under("Signed dossier: memory", ours.megabytes, 40, "MB")
    yield plain("R Markdown page: time", theirs.seconds, "s")
    yield plain("R Markdown page: memory", theirs.megabytes, "MB")
    yield at_least("Signed dossier against R Markdown", theirs.seconds / ours.seconds, 20, "×")


def batch(bench: Bench) -> Iterator[Figure]:
    shutil.copytree(ROOT / "samples", bench.folder / "samples")
    (bench.folder / "specs").mkdir()
    text = CAMPAIGN.read_text(encoding="utf-8")
    campaigns = [bench.write(f"specs/arm-{number}.yaml", text) for number in range(BATCH_SIZE)]
    cost = bench.qualify("build", *campaigns, "--jobs", 2, *SIGNED)
    yield under(f"{BATCH_SIZE} signed dossiers on two cores", cost.seconds, 20, "s")
