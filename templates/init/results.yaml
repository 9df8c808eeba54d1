# A CSV, TSV or Excel file, relative to this one. An outcome is failure, runout or excluded.
results: results.csv

