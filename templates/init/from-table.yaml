# The campaign of a table of results. Each QUESTION below is something that the table cannot say.
#
#     qualify inspect campaign.yaml    shows how the table is read
#     qualify build campaign.yaml      writes the dossier
format: 1

