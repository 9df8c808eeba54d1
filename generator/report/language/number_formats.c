#include <math.h>

#include "generator/report/language/formats.h"

enum {
    PLAIN_DIGITS = 6,
    EXACT_DIGITS = 12, /* all that anyone types, and none of the noise of arithmetic */
};

static const double lowest_plain_probability = 1e-3;

/* The number and its rivals on another scale. */
static Datum rescale(Arena *arena, Datum datum, double (*scale)(double))
{
    double *rivals = ARENA_NEW(arena, double, datum.rival_count);
    for (size_t i = 0; i < datum.rival_count; i++) {
        rivals[i] = scale(datum.rivals[i]);
    }
    Datum scaled = datum_of_number(scale(datum.number));
    scaled.rivals = rivals;
    scaled.rival_count = datum.rival_count;
    return scaled;
}

static NumberStyle style_apart(NumberStyle style, Datum datum)
{
    return number_style_apart(style, datum.number, datum.rivals, datum.rival_count);
}

static Datum write_number(const Wording *wording, Datum datum, NumberStyle style)
{
    return datum_of_text(
        number_write(wording->arena, datum.number, style_apart(style, datum), wording->marks));
}

const char *wording_write(Wording *wording, Datum datum)
{
    switch (datum.kind) {
    case DATUM_TEXT:
        return datum.text;
    case DATUM_NUMBER: {
        const int digits = datum.number == floor(datum.number) && fabs(datum.number) < 1e12
                               ? EXACT_DIGITS
                               : PLAIN_DIGITS;
        return write_number(wording, datum, (NumberStyle){NOTATION_DIGITS, digits, true}).text;
    }
    case DATUM_NULL:
        return wording_phrase(wording, "format.absent", NULL);
    case DATUM_BOOLEAN:
        return wording_phrase(wording, datum.number != 0 ? "format.yes" : "format.no", NULL);
    default:
        wording_fail(wording, "%s cannot be printed; name one of its items, or loop with #each",
                     datum_describe(datum));
        return "";
    }
}

/* The style at the precision that the call asks for, if it asks for one. */
static NumberStyle chosen(const FormatCall *call, NumberStyle style)
{
    if (call->argument_count == 0) {
        return style;
    }
    const Datum precision = call->arguments[0];
    const int lowest = style.notation == NOTATION_FIXED ? 0 : 1;
    if (precision.kind != DATUM_NUMBER || precision.number != floor(precision.number) ||
        precision.number < lowest || precision.number > MAX_PRECISION) {
        wording_fail(call->wording,
                     "the format \"%s\" takes a whole number from %d to %d, as in %s",
                     call->format->name, lowest, MAX_PRECISION, call->format->example);
        return style;
    }
    return (NumberStyle){style.notation, (int)precision.number, false};
}

static Datum write_as(const FormatCall *call, NumberStyle style)
{
    return write_number(call->wording, call->input, chosen(call, style));
}

static Datum digits(const FormatCall *call)
{
    return write_as(call, (NumberStyle){NOTATION_DIGITS, 3, false});
}

static Datum fixed(const FormatCall *call)
{
    return write_as(call, (NumberStyle){NOTATION_FIXED, 0, false});
}

static Datum scientific(const FormatCall *call)
{
    return write_as(call, (NumberStyle){NOTATION_SCIENTIFIC, 3, false});
}

static Datum exact(const FormatCall *call)
{
    return write_as(call, (NumberStyle){NOTATION_DIGITS, EXACT_DIGITS, true});
}

static Datum probability(const FormatCall *call)
{
    const bool is_small = call->input.number < lowest_plain_probability;
    return write_as(call,
                    (NumberStyle){is_small ? NOTATION_SCIENTIFIC : NOTATION_DIGITS, 2, false});
}

static Datum in_phrase(Wording *wording, const char *key, Datum written, double number)
{
    const Binding bindings[] = {{"number", written}, {"n", datum_of_number(number)}};
    return datum_of_text(wording_phrase_with(wording, key, bindings, COUNT_OF(bindings)));
}

static double in_hundredths(double share)
{
    return 100 * share;
}

static Datum percent(const FormatCall *call)
{
    static const double whole = 100;
    const Datum hundredths = rescale(call->wording->arena, call->input, in_hundredths);
    if (hundredths.kind == DATUM_NULL) {
        return hundredths;
    }
    NumberStyle style = chosen(call, (NumberStyle){NOTATION_DIGITS, 3, true});
    if (call->argument_count == 0) {
        style = number_style_apart(style, hundredths.number, &whole, 1);
    }
    return in_phrase(call->wording, "format.percent",
                     write_number(call->wording, hundredths, style), hundredths.number);
}

static double reciprocal(double number)
{
    return 1 / number;
}

static Datum one_in(const FormatCall *call)
{
    Wording *wording = call->wording;
    const Datum odds = rescale(wording->arena, call->input, reciprocal);
    if (odds.kind == DATUM_NULL) {
        return call->input;
    }
    NumberStyle style = style_apart(chosen(call, (NumberStyle){NOTATION_DIGITS, 2, true}), odds);
    style.drops_zeros = true;

    const double rounded = MIN(number_as_written(odds.number, style), G_MAXDOUBLE);
    const bool is_named = rounded >= 1e6 && rounded < 1e12;
    const double unit = rounded < 1e9 ? 1e6 : 1e9;
    const double shown = is_named ? rounded / unit : rounded;
    Datum written = write_number(wording, datum_of_number(shown), style);
    if (is_named) {
        written =
            in_phrase(wording, unit == 1e6 ? "format.million" : "format.billion", written, shown);
    }
    return in_phrase(wording, "format.one-in", written, rounded);
}

static Datum beside(const FormatCall *call)
{
    double *rivals = ARENA_NEW(call->wording->arena, double, call->argument_count);
    for (size_t i = 0; i < call->argument_count; i++) {
        const Datum rival = call->arguments[i];
        if (rival.kind != DATUM_NUMBER && rival.kind != DATUM_NULL) {
            return format_refuse(call);
        }
        rivals[i] = rival.kind == DATUM_NUMBER ? rival.number : (double)NAN;
    }
    Datum marked = call->input;
    marked.rivals = rivals;
    marked.rival_count = call->argument_count;
    return marked;
}

static Datum power(const FormatCall *call)
{
    if (call->arguments[0].kind != DATUM_NUMBER) {
        return call->arguments[0].kind == DATUM_NULL ? call->arguments[0] : format_refuse(call);
    }
    return datum_of_number(pow(call->input.number, call->arguments[0].number));
}

static Datum logarithm(const FormatCall *call)
{
    return datum_of_number(log(call->input.number));
}

static Datum absolute(const FormatCall *call)
{
    return datum_of_number(fabs(call->input.number));
}

const Format number_formats[] = {
    {"digits", TAKES_NUMBER, 0, 1, "{{12.345 | digits 3}}", digits},
    {"fixed", TAKES_NUMBER, 1, 1, "{{12.345 | fixed 1}}", fixed},
    {"integer", TAKES_NUMBER, 0, 0, "{{300000 | integer}}", fixed},
    {"scientific", TAKES_NUMBER, 0, 1, "{{300000 | scientific 2}}", scientific},
    {"exact", TAKES_NUMBER, 0, 0, "{{12.3456789 | exact}}", exact},
    {"probability", TAKES_NUMBER, 0, 1, "{{target.risk | probability 2}}", probability},
    {"percent", TAKES_NUMBER, 0, 1, "{{0.085 | percent 2}}", percent},
    {"one-in", TAKES_NUMBER, 0, 1, "{{target.risk | one-in}}", one_in},
    {"beside", TAKES_NUMBER, 1, MAX_FORMAT_ARGUMENTS, "{{upper | beside limit | digits 3}}",
     beside},
    {"power", TAKES_NUMBER, 1, 1, "{{2 | power 8}}", power},
    {"ln", TAKES_NUMBER, 0, 0, "{{2 | ln}}", logarithm},
    {"absolute", TAKES_NUMBER, 0, 0, "{{-2 | absolute}}", absolute},
    {0},
};
