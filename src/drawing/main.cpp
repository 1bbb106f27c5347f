// SPDX-License-Identifier: GPL-3.0-or-later
// rayl-drawing FILE: lists what dxflib reads of a DXF file, for gen/drawing/. It is a program of
// its own, so that no other run loads C++, and so that a damaged file can stop nothing else.
//
// A record is one line, with tabs between its kind, its line in the file, a layer, a name and
// numbers.
#include <dl_creationadapter.h>
#include <dl_dxf.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <map>
#include <string>
#include <vector>

namespace {

constexpr long MOST_RECORDS = 200000;

std::string one_field(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' '; }, ' ');
  return text;
}

bool holds_number(unsigned code) {
  return (code >= 10 && code <= 99) || (code >= 210 && code <= 239);
}

// An entity's groups, for what dxflib does not pass on.
struct Groups {
  long line = 0;
  std::map<unsigned, std::string> text;
  size_t points = 0, weight_count = 0;
  std::map<size_t, double> weights; // by the number of points before each

  double number(unsigned code, double otherwise = 0) const {
    const auto found = text.find(code);
    return found == text.end() ? otherwise : std::strtod(found->second.c_str(), nullptr);
  }

  // Chain lines mark centres and planes of symmetry, and are no edges.
  bool is_chain_line() const {
    const auto style = text.find(6);
    for (const char *chain : {"CENTER", "DASHDOT", "PHANTOM"})
      if (style != text.end() && strcasestr(style->second.c_str(), chain)) return true;
    return false;
  }
};

class Lister : public DL_CreationAdapter {
public:
  // dxflib reports an entity when the next one begins, and reads a bad number as zero.
  void processCodeValuePair(unsigned code, const std::string &value) override {
    line += 2;
    if (code == 0) begin(value);
    std::string &kept = open.text[code] = value;
    if (!holds_number(code)) return;
    std::replace(kept.begin(), kept.end(), ',', '.');
    char *end = nullptr;
    const double number = std::strtod(kept.c_str(), &end);
    if (!is_geometry(open.text[0])) return;
    if (end == kept.c_str() || *end || !(std::fabs(number) < 1e30)) stop("number", value);
    const bool counts = code == 90 || (code >= 72 && code <= 74);
    if (counts && !(number >= 0 && number <= MOST_RECORDS)) stop("large", "");
    open.points += code == 10;
    if (code == 41) open.weights[open.points] = number, open.weight_count++;
  }

  void setVariableInt(const std::string &name, int value, int) override {
    if (name == "$INSUNITS") print("units", "", {double(value)});
  }
  void addLayer(const DL_LayerData &layer) override {
    if ((layer.flags & 1) || closed.number(62) < 0 || closed.is_chain_line())
      print("hidden", layer.name, {});
  }
  void addBlock(const DL_BlockData &block) override {
    print("block", block.name, {block.bpx, block.bpy});
  }
  void endBlock() override { print("end", "", {}); }

  void addLine(const DL_LineData &l) override {
    entity("line", "", {l.x1, l.y1, l.z1, l.x2, l.y2, l.z2});
  }
  void addCircle(const DL_CircleData &c) override { entity("circle", "", {c.cx, c.cy, c.radius}); }
  void addArc(const DL_ArcData &a) override {
    entity("arc", "", {a.cx, a.cy, a.radius, a.angle1, a.angle2});
  }
  void addEllipse(const DL_EllipseData &e) override {
    entity("ellipse", "", {e.cx, e.cy, e.mx, e.my, e.ratio, e.angle1, e.angle2});
  }
  void addInsert(const DL_InsertData &i) override {
    entity("insert", i.name,
           {i.ipx, i.ipy, i.sx, i.sy, i.angle, double(i.cols), double(i.rows), i.colSp, i.rowSp});
  }
  void addPolyline(const DL_PolylineData &p) override { entity("polyline", "", {double(p.flags)}); }
  void addVertex(const DL_VertexData &v) override {
    const bool is_frame = closed.text[0] == "VERTEX" && (std::lround(closed.number(70)) & 16);
    if (!is_frame) print("vertex", "", {v.x, v.y, v.z, v.bulge});
  }
  void addSpline(const DL_SplineData &s) override {
    controls = 0;
    entity("spline", "",
           {double(s.degree), double(s.flags), closed.number(12), closed.number(22),
            closed.number(13), closed.number(23)});
  }
  // dxflib hands out the weights in turn, but those that are 1 may be left out.
  void addControlPoint(const DL_ControlPointData &p) override {
    const auto own = closed.weights.find(++controls);
    const double sparse = own == closed.weights.end() ? 1 : own->second;
    print("control", "", {p.x, p.y, p.z, closed.weight_count < closed.points ? sparse : p.w});
  }
  void addFitPoint(const DL_FitPointData &p) override { print("fit", "", {p.x, p.y, p.z}); }
  void addKnot(const DL_KnotData &knot) override { print("knot", "", {knot.k}); }

  void finish() {
    if (!complete) stop("short", "");
  }

private:
  long line = 0, records = 0;
  size_t controls = 0; // of the spline in hand
  bool complete = false;
  Groups open, closed;

  static bool is_geometry(const std::string &type) {
    for (const char *known : {"LINE", "CIRCLE", "ARC", "ELLIPSE", "INSERT", "BLOCK", "POLYLINE",
                              "LWPOLYLINE", "VERTEX", "SPLINE"})
      if (type == known) return true;
    return false;
  }

  void begin(const std::string &type) {
    closed = std::move(open);
    open = Groups{};
    open.line = line;
    if (closed.text[0] == "LWPOLYLINE" && closed.number(90) != double(closed.points))
      stop("vertices", "");
    complete = complete || type == "EOF";
    for (const char *solid : {"REGION", "BODY", "3DSOLID", "MESH", "MLINE", "ACAD_PROXY_ENTITY"})
      if (closed.text[0] == solid) entity("unread", solid, {});
  }

  // Its numbers start with whether it shows in the model, and with the normal of its plane.
  void entity(const char *kind, const std::string &name, std::vector<double> numbers) {
    const bool shows = closed.number(67) == 0 && closed.number(60) == 0 && !closed.is_chain_line();
    numbers.insert(numbers.begin(),
                   {double(shows), closed.number(210), closed.number(220), closed.number(230, 1)});
    print(kind, name, numbers);
  }

  void print(const char *kind, const std::string &name, const std::vector<double> &numbers) {
    if (++records > MOST_RECORDS) stop("large", "");
    std::printf("%s\t%ld\t%s\t%s", kind, closed.line, one_field(closed.text[8]).c_str(),
                one_field(name).c_str());
    for (const double number : numbers) std::printf("\t%.17g", std::isfinite(number) ? number : 0);
    std::putchar('\n');
  }

  [[noreturn]] void stop(const char *fault, const std::string &text) const {
    std::printf("fault\t%ld\t%s\t%s\n", line, fault, one_field(text).c_str());
    std::exit(0);
  }
};

// dxflib takes neither blanks at the end of a line nor a bare carriage return. This copies the file
// to memory without them, and returns the path of the copy, or nothing.
std::string tidied(const char *path) {
  std::ifstream file(path, std::ios::binary);
  std::string text;
  for (char c, before = 0; file.get(c); before = c) {
    if (c == '\n' && before == '\r') continue;
    const bool ends = c == '\n' || c == '\r';
    while (ends && !text.empty() && (text.back() == ' ' || text.back() == '\t')) text.pop_back();
    text += ends ? '\n' : c;
  }
  const int copy = memfd_create("drawing", 0);
  const bool written = file.eof() && write(copy, text.data(), text.size()) == ssize_t(text.size());
  return written ? "/proc/self/fd/" + std::to_string(copy) : "";
}

} // namespace

int main(int argc, char **argv) {
  if (argc != 2) {
    std::fputs("rayl-drawing is a part of Rayl. Use outline(\"drawing.dxf\") in a case.\n", stderr);
    return 2;
  }
  Lister lister;
  DL_Dxf reader;
  if (!reader.in(tidied(argv[1]), &lister)) return 1;
  lister.finish();
  return std::fflush(stdout) == 0 ? 0 : 1;
}
