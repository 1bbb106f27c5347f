// SPDX-License-Identifier: GPL-3.0-or-later
#include "report/page.h"

#include <stdarg.h>

#include "base/numbers.h"
#include "base/progress.h"
#include "io/base64.h"
#include "io/format.h"

__asm__(".pushsection .rodata; page_template: .incbin \"templates/report/page.html\"; .byte 0; "
        ".popsection");
__attribute__((visibility("hidden"))) extern const char page_template[];

static const double CSS_PIXELS_PER_POINT = 1.2, FRAME_PIXELS_PER_POINT = 2;

// The element that holds a run of like things.
typedef enum { NOTHING, TABLE, GALLERY } container;

struct rayl_page {
  rayl_transaction *transaction;
  rayl_buffer *html;
  FILE *out;
  const char *rest; // of the template
  container open;
  const char *stamp;
  rayl_status status;
  rayl_progress progress;
};

static void put_text(FILE *out, const char *text) {
  for (const unsigned char *c = (const void *)text; *c; c++)
    if (strchr("<>&\"'", *c))
      fprintf(out, "&#%d;", *c);
    else if (*c < ' ' && !strchr("\t\n\r", *c))
      fputs("\uFFFD", out);
    else
      fputc(*c, out);
}

static void put_base64(FILE *out, const void *bytes, size_t size) {
  RAYL_SCRATCH(scratch);
  char *const text = RAYL_NEW(&scratch, char, rayl_base64_length(size));
  fwrite(text, 1, (size_t)(rayl_base64_encode(text, bytes, size) - text), out);
}

// Copies the template up to its next hole, or to its end.
static void advance(rayl_page *page) {
  const char *const hole = strstr(page->rest, "{{");
  fwrite(page->rest, 1, hole ? (size_t)(hole - page->rest) : strlen(page->rest), page->out);
  page->rest = hole ? strstr(hole, "}}") + 2 : "";
}

static void enter(rayl_page *page, container wanted) {
  static const char *const opening[] = {"", "<table>\n", "<div class=\"gallery\">\n"};
  static const char *const closing[] = {"", "</table>\n", "</div>\n"};
  if (page->open != wanted) fprintf(page->out, "%s%s", closing[page->open], opening[wanted]);
  page->open = wanted;
}

static void put_element(rayl_page *page, const char *tag, const char *attributes,
                        const char *text) {
  fprintf(page->out, "<%s%s>", tag, attributes);
  put_text(page->out, text);
  fprintf(page->out, "</%s>\n", tag);
}

static void end_progress(void *progress) { rayl_progress_end(progress); }

rayl_page *rayl_page_create(rayl_arena *arena, rayl_transaction *transaction, const char *title) {
  rayl_page *const page = RAYL_NEW(arena, rayl_page, 1);
  rayl_buffer *const html = rayl_buffer_create(arena);
  *page = (rayl_page){transaction, html, html->stream, page_template, .progress = {"Drawing"}};
  rayl_progress_begin(&page->progress);
  rayl_arena_defer(arena, end_progress, &page->progress);
  advance(page);
  put_text(page->out, title);
  advance(page);
  put_element(page, "h1", "", title);
  return page;
}

void rayl_page_section(rayl_page *page, const char *heading) {
  enter(page, NOTHING);
  put_element(page, "h2", "", heading);
}

void rayl_page_text(rayl_page *page, rayl_tone tone, const char *format, ...) {
  static const char *const attributes[] = {[RAYL_PLAIN] = "",
                                           [RAYL_GOOD] = " class=\"good\"",
                                           [RAYL_WARNING] = " class=\"warning\"",
                                           [RAYL_ALARM] = " class=\"alarm\" role=\"alert\"",
                                           [RAYL_LISTING] = " class=\"listing\""};
  RAYL_SCRATCH(scratch);
  rayl_buffer *const text = rayl_buffer_create(&scratch);
  va_list arguments;
  va_start(arguments, format);
  vfprintf(text->stream, format, arguments);
  va_end(arguments);
  if (page->status == RAYL_OK) page->status = rayl_buffer_finish(text);
  if (page->status != RAYL_OK) return;
  enter(page, NOTHING);
  put_element(page, "p", attributes[tone], text->bytes);
}

void rayl_page_row(rayl_page *page, const char *const *cells) {
  const char *const tag = page->open == TABLE ? "td" : "th";
  enter(page, TABLE);
  fputs("<tr>", page->out);
  for (; *cells; cells++) put_element(page, tag, "", *cells);
  fputs("</tr>\n", page->out);
}

void rayl_page_stamp(rayl_page *page, const char *words) { page->stamp = words; }

static void stamp(const rayl_page *page, const rayl_figure *figure) {
  if (!page->stamp) return;
  rayl_figure_pen(figure, 0xc00000, 1);
  cairo_move_to(figure->cairo, figure->width - rayl_text_width(page->stamp) - 4,
                figure->height - 6);
  cairo_show_text(figure->cairo, page->stamp);
}

static void put_image(rayl_page *page, const rayl_figure *figure, const rayl_buffer *png,
                      const char *description, bool hidden) {
  fprintf(page->out, "<img%s width=\"%.0f\" height=\"%.0f\" alt=\"", hidden ? " hidden" : "",
          figure->width * CSS_PIXELS_PER_POINT, figure->height * CSS_PIXELS_PER_POINT);
  put_text(page->out, description);
  fputs("\" src=\"data:image/png;base64,", page->out);
  put_base64(page->out, png->bytes, png->size);
  fputs("\">\n", page->out);
}

static rayl_status add_figure(rayl_page *page, const char *name, const rayl_figure *figure,
                              const char *caption) {
  RAYL_SCRATCH(scratch);
  static const char *const kinds[] = {"png", "pdf"};
  rayl_buffer *const files[] = {rayl_buffer_create(&scratch), rayl_buffer_create(&scratch)};
  stamp(page, figure);
  RAYL_TRY(rayl_figure_png(figure, RAYL_PIXELS_PER_POINT, files[0]));
  RAYL_TRY(rayl_figure_pdf(figure, files[1]));
  enter(page, GALLERY);
  fputs("<figure>", page->out);
  put_image(page, figure, files[0], caption, false);
  fputs("<figcaption>", page->out);
  put_text(page->out, caption);
  for (int i = 0; i < RAYL_LENGTH(kinds); i++) {
    const char *const path = rayl_arena_format(&scratch, "figures/%s.%s", name, kinds[i]);
    RAYL_TRY(rayl_transaction_write(page->transaction, path, files[i]->bytes, files[i]->size));
    fputs(" <a href=\"", page->out);
    put_text(page->out, path);
    fprintf(page->out, "\">%s</a>", kinds[i]);
  }
  fputs("</figcaption></figure>\n", page->out);
  return RAYL_OK;
}

void rayl_page_figure(rayl_page *page, const char *name, rayl_figure figure, const char *caption) {
  rayl_progress_update(&page->progress, -1, "%s", name);
  if (page->status == RAYL_OK) page->status = add_figure(page, name, &figure, caption);
}

void rayl_page_animation(rayl_page *page, int count,
                         rayl_figure (*draw)(rayl_arena *arena, const void *context, int frame),
                         const void *context, const char *caption) {
  enter(page, GALLERY);
  fputs("<figure class=\"animation\">", page->out);
  for (int i = 0; i < count && page->status == RAYL_OK; i++) {
    RAYL_SCRATCH(scratch);
    rayl_progress_update(&page->progress, -1, "frame %d of %d", i + 1, count);
    const rayl_figure figure = draw(&scratch, context, i);
    rayl_buffer *const png = rayl_buffer_create(&scratch);
    stamp(page, &figure);
    page->status = rayl_figure_png(&figure, FRAME_PIXELS_PER_POINT, png);
    put_image(page, &figure, png, caption, i > 0);
  }
  put_element(page, "figcaption", "", caption);
  fputs("</figure>\n", page->out);
}

rayl_status rayl_page_finish(rayl_page *page) {
  RAYL_TRY(page->status);
  enter(page, NOTHING);
  advance(page);
  RAYL_TRY(rayl_buffer_finish(page->html));
  return rayl_transaction_write(page->transaction, RAYL_REPORT_FILE, page->html->bytes,
                                page->html->size);
}
