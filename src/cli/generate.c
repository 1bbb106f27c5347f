// SPDX-License-Identifier: GPL-3.0-or-later
// The Lua state has no io, no os and no way to load native code. It sees files only through the
// functions here, and the generator gives the case a still smaller environment.
#include "cli/generate.h"

#include <errno.h>
#include <lauxlib.h>
#include <lualib.h>
#include <sys/stat.h>

#include "cli/assets.h"
#include "cli/drawing.h"
#include "cli/guard.h"

enum { DEFAULT_SECONDS = 5, DEFAULT_MEGABYTES = 256 };

typedef struct {
  rayl_arena *arena;
  const char *path;
  rayl_bytes texts;
  struct rayl_case_limits limits;
  rayl_status status;
  rayl_bytes code;
} job;

static bool push_stand_in(lua_State *lua, rayl_bytes texts, const char *wanted) {
  for (size_t at = 0; at < texts.size;) {
    const char *const name = texts.data + at;
    at += strlen(name) + 1;
    if (at < texts.size && strcmp(name, wanted) == 0) return lua_pushstring(lua, texts.data + at);
    if (at < texts.size) at += strlen(texts.data + at) + 1;
  }
  return false;
}

// Leaves the file's bytes on the stack, if it succeeds.
static rayl_status push_file(lua_State *lua, const job *work, const char *path) {
  struct stat facts = {0};
  if (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode))
    return rayl_fail(RAYL_INPUT, "cannot read %s: it is %s", path,
                     S_ISDIR(facts.st_mode) ? "a folder" : "not a regular file");
  // Decoding takes several copies.
  if (facts.st_size > (off_t)work->limits.megabytes * (1 << 20) / 4)
    return rayl_fail(RAYL_INPUT,
                     "cannot read %s: it is larger than %d MB. Check the name, or raise "
                     "--max-case-memory to more than four times its size",
                     path, work->limits.megabytes / 4);
  RAYL_SCRATCH(scratch);
  const rayl_bytes bytes = rayl_file_load(&scratch, path);
  if (!bytes.data) return rayl_fail(RAYL_INPUT, "cannot read %s: %s", path, strerror(errno));
  lua_pushlstring(lua, bytes.data, bytes.size);
  return RAYL_OK;
}

// Calls `push` with the path of the file that the argument names: bytes, or nil and a message.
static int answer_beside(lua_State *lua,
                         rayl_status (*push)(lua_State *, const job *, const char *)) {
  const job *work = lua_touserdata(lua, lua_upvalueindex(1));
  size_t length = 0;
  const char *name = luaL_checklstring(lua, 1, &length), *slash = strrchr(work->path, '/');
  if (push_stand_in(lua, work->texts, name)) return 1;
  lua_pushlstring(lua, work->path, slash && name[0] != '/' ? (size_t)(slash + 1 - work->path) : 0);
  lua_pushvalue(lua, 1);
  lua_concat(lua, 2);
  const rayl_status status = strlen(name) == length
                                 ? push(lua, work, lua_tostring(lua, -1))
                                 : rayl_fail(RAYL_INPUT, "a file's name cannot hold a zero byte");
  if (status == RAYL_OK) return 1;
  lua_pushnil(lua);
  lua_pushstring(lua, rayl_failure());
  return 2;
}

static rayl_status push_drawing(lua_State *lua, const job *work, const char *path) {
  rayl_bytes records;
  RAYL_TRY(rayl_drawing_list(work->arena, path, &records));
  lua_pushlstring(lua, records.data, records.size);
  return RAYL_OK;
}

static int read_beside(lua_State *lua) { return answer_beside(lua, push_file); }

static int list_drawing(lua_State *lua) { return answer_beside(lua, push_drawing); }

// read_template(name) -> text
static int read_template(lua_State *lua) {
  const char *path = lua_pushfstring(lua, "templates/%s", luaL_checkstring(lua, 1));
  const rayl_asset *asset = rayl_asset_find(path);
  if (!asset) return luaL_error(lua, "there is no %s", path);
  lua_pushlstring(lua, asset->begin, rayl_asset_bytes(asset).size);
  return 1;
}

// require(name), for the modules in gen/.
static int require_module(lua_State *lua) {
  const char *name = luaL_checkstring(lua, 1);
  luaL_getsubtable(lua, LUA_REGISTRYINDEX, LUA_LOADED_TABLE);
  const int loaded = lua_gettop(lua);
  if (lua_getfield(lua, loaded, name) != LUA_TNIL) return 1;

  const char *stem = luaL_gsub(lua, name, ".", "/");
  const rayl_asset *asset = rayl_asset_find(lua_pushfstring(lua, "gen/%s.luac", stem));
  if (!asset) return luaL_error(lua, "there is no module %s", name);
  if (luaL_loadbufferx(lua, asset->begin, rayl_asset_bytes(asset).size, name, "b") != LUA_OK)
    return lua_error(lua);
  lua_call(lua, 0, 1);
  lua_pushvalue(lua, -1);
  lua_setfield(lua, loaded, name);
  return 1;
}

// A case's print must not mix with the results on standard output.
static int print_to_errors(lua_State *lua) {
  const int count = lua_gettop(lua);
  for (int i = 1; i <= count; i++) {
    fprintf(stderr, "%s%s", i > 1 ? "\t" : "", luaL_tolstring(lua, i, NULL));
    lua_pop(lua, 1);
  }
  fputc('\n', stderr);
  return 0;
}

static void open_libraries(lua_State *lua) {
  static const luaL_Reg libraries[] = {{LUA_GNAME, luaopen_base},
                                       {LUA_TABLIBNAME, luaopen_table},
                                       {LUA_STRLIBNAME, luaopen_string},
                                       {LUA_MATHLIBNAME, luaopen_math},
                                       {LUA_UTF8LIBNAME, luaopen_utf8},
                                       {LUA_DBLIBNAME, luaopen_debug},
                                       {NULL, NULL}};
  static const luaL_Reg replaced[] = {{"require", require_module},
                                      {"print", print_to_errors},
                                      {"dofile", NULL},
                                      {"loadfile", NULL},
                                      {NULL, NULL}};
  for (const luaL_Reg *library = libraries; library->name; library++)
    luaL_requiref(lua, library->name, library->func, true);
  lua_pushglobaltable(lua);
  luaL_setfuncs(lua, replaced, 0);
  lua_settop(lua, 0);
}

// The generator has its own defaults for these.
static void set_limit(lua_State *lua, const char *name, int value) {
  if (value == 0) return;
  lua_pushinteger(lua, value);
  lua_setfield(lua, -2, name);
}

static rayl_status push_request(lua_State *lua, job *work) {
  static const luaL_Reg readers[] = {{"read_beside", read_beside},
                                     {"list_drawing", list_drawing},
                                     {"read_template", read_template},
                                     {NULL, NULL}};
  lua_newtable(lua);
  lua_pushlightuserdata(lua, work);
  luaL_setfuncs(lua, readers, 1);
  lua_pushstring(lua, work->path);
  lua_setfield(lua, -2, "path");
  lua_newtable(lua);
  set_limit(lua, "nodes", work->limits.nodes);
  set_limit(lua, "outline_points", work->limits.outline_points);
  lua_setfield(lua, -2, "limits");
  const rayl_status status =
      push_stand_in(lua, work->texts, work->path) ? RAYL_OK : push_file(lua, work, work->path);
  if (status != RAYL_OK) return rayl_fail(status, "rayl: %s", rayl_failure());
  lua_setfield(lua, -2, "bytes");
  return RAYL_OK;
}

static rayl_status compile(lua_State *lua, job *work) {
  lua_getglobal(lua, "require");
  lua_pushliteral(lua, "compiler");
  lua_call(lua, 1, 1);
  lua_getfield(lua, -1, "compile");
  RAYL_TRY(push_request(lua, work));
  lua_call(lua, 1, 2);
  if (lua_isnil(lua, -2)) return rayl_fail(RAYL_INPUT, "%s", luaL_checkstring(lua, -1));
  const char *text = luaL_checklstring(lua, -2, &work->code.size);
  work->code.data = memcpy(RAYL_NEW(work->arena, char, work->code.size), text, work->code.size);
  return RAYL_OK;
}

static int run_protected(lua_State *lua) {
  job *work = lua_touserdata(lua, 1);
  open_libraries(lua);
  work->status = compile(lua, work);
  return 0;
}

rayl_status rayl_generate(rayl_arena *arena, const char *path, rayl_bytes texts,
                          struct rayl_case_limits limits, rayl_bytes *code) {
  if (limits.seconds == 0) limits.seconds = DEFAULT_SECONDS;
  if (limits.megabytes == 0) limits.megabytes = DEFAULT_MEGABYTES;
  job work = {.arena = arena, .path = path, .texts = texts, .limits = limits};
  lua_State *lua = rayl_guard_open(path, limits.seconds, limits.megabytes);
  lua_pushcfunction(lua, run_protected);
  lua_pushlightuserdata(lua, &work);
  if (lua_pcall(lua, 1, 0, 0) != LUA_OK)
    work.status = rayl_fail(RAYL_SYSTEM, "%s: a fault in Rayl's generator: %s", path,
                            lua_isstring(lua, -1) ? lua_tostring(lua, -1) : "no message");
  rayl_guard_close(lua);
  *code = work.code;
  return work.status;
}
