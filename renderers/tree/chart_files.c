/* The charts' SVG files, which a second thread can draw while the first makes the PDF. That thread
 * has its own fonts and pool, reads only the charts, and writes only their pictures' files. */
#include "renderers/chart/chart.h"
#include "renderers/tree/tree.h"

struct ChartWork {
    const GPtrArray *pictures;
    Pool *pool;
    GThread *thread;       /* NULL once it has ended, or if there was none */
    const Picture *failed; /* until it is reported */
};

static bool draw(Rendition *file, Pool *pool, const Chart *chart, double width)
{
    ChartSvg svg = {0};
    const bool is_drawn = chart_to_svg(&svg, pool, chart, width);
    *file = (Rendition){{svg.text, svg.length}, svg.width, svg.height};
    return is_drawn;
}

static gpointer draw_all(gpointer data)
{
    ChartWork *work = data;
    for (size_t i = 0; i < work->pictures->len; i++) {
        Picture *picture = g_ptr_array_index(work->pictures, i);
        if (picture->chart == NULL) {
            continue;
        }
        const Chart narrow = chart_for_phone(picture->chart);
        if (!draw(&picture->file, work->pool, picture->chart, CHART_WIDTH) ||
            !draw(&picture->phone_file, work->pool, &narrow, CHART_PHONE_WIDTH)) {
            work->failed = picture;
        }
    }
    return NULL;
}

static ChartWork *begin_work(Document *document)
{
    document->chart_work = document_allocate(document, 1, sizeof(ChartWork));
    *document->chart_work = (ChartWork){.pictures = document->shown, .pool = pool_new()};
    return document->chart_work;
}

void document_start_charts(Document *document)
{
    ChartWork *work = begin_work(document);
    work->thread = g_thread_try_new("charts", draw_all, work, NULL);
    if (work->thread == NULL) {
        draw_all(work);
    }
}

static void wait_for(ChartWork *work)
{
    if (work->thread != NULL) {
        g_thread_join(work->thread);
        work->thread = NULL;
    }
}

void document_finish_charts(Document *document)
{
    if (document->chart_work == NULL) {
        draw_all(begin_work(document));
    }
    ChartWork *work = document->chart_work;
    wait_for(work);
    if (work->failed != NULL) {
        document_error(document, 0, "%s could not be drawn", work->failed->path);
        work->failed = NULL;
    }
}

void chart_work_free(ChartWork *work)
{
    if (work != NULL) {
        wait_for(work);
        pool_free(work->pool);
    }
}
