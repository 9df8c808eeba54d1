/* What the files of the xlsx reader share. */
#pragma once

#include "generator/input/workbook/package.h"
#include "generator/input/workbook/rich_text.h"

/* Gathers a text from the runs of a shared string or of a cell. */
typedef struct {
    RichText text;
    RunFont font;
    bool is_phonetic; /* within a guide to pronunciation */
} XlsxText;

void xlsx_text_start_tag(XlsxText *text, const XmlTag *tag);
void xlsx_text_end_tag(XlsxText *text, const XmlTag *tag);

bool xlsx_read_strings(Workbook *workbook, size_t part);
bool xlsx_read_styles(Workbook *workbook, size_t part);
void xlsx_read_sheet(SheetSink *sink, Workbook *workbook, const Sheet *sheet);
