#include "renderers/pdf/press.h"

#include "renderers/chart/lettering.h"
#include "renderers/pdf/shaping.h"

/* Pango seeks fonts anew for each style and script, and HarfBuzz reads a table when it needs it. */
#define LETTERS "abcdefghiklmnoprstuvwxy ACDEFLMNPRST"
#define FIGURES "0123456789.,()%×⁻"
#define SYMBOLS "m s L U σ"

struct Press {
    Document *workspace; /* the thread's own memory and problems */
    Bytes pdf;
    GThread *thread;
    GAsyncQueue *orders; /* gets the document, or the workspace when there is to be none */
    GAsyncQueue *deliveries;
};

static void load_fonts(Document *workspace)
{
    static const Run samples[] = {
        {.characters = LETTERS FIGURES SYMBOLS},
        {.characters = LETTERS FIGURES, .style = {.strong = true}},
        {.characters = SYMBOLS, .style = {.emphasis = true}},
        {.characters = SYMBOLS, .style = {.emphasis = true, .strong = true}},
        {.characters = "0123456789abcdef", .style = {.code = true}},
    };
    Typesetter typesetter = typesetter_open(workspace);
    for (size_t i = 0; i < G_N_ELEMENTS(samples); i++) {
        const Text text = text_of(workspace, samples[i].characters, samples[i].style);
        shaping_find(&typesetter, text, (TextStyle){0});
    }
    typesetter_close(&typesetter);
    lettering_shape(LETTERS FIGURES, (LetteringStyle){.face = LETTERING_REGULAR});
    lettering_shape(LETTERS, (LetteringStyle){.face = LETTERING_STRONG});
}

static gpointer work(gpointer data)
{
    Press *press = data;
    load_fonts(press->workspace);
    const Document *order = g_async_queue_pop(press->orders);
    if (order != press->workspace) {
        /* All that the PDF reads. The caller goes on to write in the document's own memory. */
        press->workspace->settings = order->settings;
        press->workspace->blocks = order->blocks;
        press->workspace->logo = order->logo;
        g_ptr_array_extend(press->workspace->sections, order->sections, NULL, NULL);
        press->pdf = document_pdf(press->workspace);
        press->workspace->logo = NULL;
        g_async_queue_push(press->deliveries, press);
    }
    return NULL;
}

Press *press_start(void)
{
    Press *press = g_new(Press, 1);
    *press = (Press){
        .workspace = document_new(&(DocumentSettings){0}),
        .orders = g_async_queue_new(),
        .deliveries = g_async_queue_new(),
    };
    press->thread = g_thread_try_new("press", work, press, NULL);
    if (press->thread == NULL) {
        press_free(press);
        return NULL;
    }
    return press;
}

void press_begin(Press *press, Document *document)
{
    if (press != NULL) {
        g_async_queue_push(press->orders, document);
    }
}

Bytes press_finish(Press *press, Document *document)
{
    if (press == NULL) {
        return document_pdf(document);
    }
    g_async_queue_pop(press->deliveries);
    size_t count = 0;
    const DocumentProblem *problems = document_problems(&count, press->workspace);
    for (size_t i = 0; i < count; i++) {
        document_add_problem(document, problems[i]);
    }
    return press->pdf;
}

void press_free(Press *press)
{
    if (press == NULL) {
        return;
    }
    if (press->thread != NULL) {
        g_async_queue_push(press->orders, press->workspace);
        g_thread_join(press->thread);
    }
    g_async_queue_unref(press->orders);
    g_async_queue_unref(press->deliveries);
    document_free(press->workspace);
    g_free(press);
}
