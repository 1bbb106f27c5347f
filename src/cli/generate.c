// SPDX-License-Identifier: GPL-3.0-or-later
// The Lua state has no io, no os and no way to load native code. It sees files only through the
// functions here, and the generator gives the case a still smaller environment.
#include "cli/generate.h"

#include <lauxlib.h>
#include <lualib.h>

#include "cli/assets.h"
#include "cli/guard.h"
#include "cli/transcript.h"

enum { DEFAULT_SECONDS = 5, DEFAULT_MEGABYTES = 256 };

typedef struct {
  rayl_arena *arena;
  rayl_inputs inputs;
  struct rayl_case_limits limits;
  rayl_bytes script;
  rayl_transcript transcript;
  rayl_status status;
  rayl_bytes code;
} generation;

static generation *generation_of(lua_State *lua) { return *(generation **)lua_getextraspace(lua); }

// Returns the bytes of the input that the argument names, or nil and a message.
static int read_input(lua_State *lua, rayl_input_kind kind) {
  generation *const work = generation_of(lua);
  size_t length = 0;
  const char *const name = luaL_checklstring(lua, 1, &length);
  RAYL_SCRATCH(scratch);
  rayl_bytes bytes = {0};
  const rayl_status status = strlen(name) == length
                                 ? rayl_inputs_read(&scratch, &work->inputs, kind, name, &bytes)
                                 : rayl_fail(RAYL_INPUT, "a file's name cannot hold a zero byte");
  if (status == RAYL_OK) {
    rayl_transcript_note(&work->transcript, kind, name, bytes);
    lua_pushlstring(lua, bytes.data, bytes.size);
    return 1;
  }
  work->transcript.spoiled = true;
  lua_pushnil(lua);
  lua_pushstring(lua, rayl_failure());
  return 2;
}

static int read_beside(lua_State *lua) { return read_input(lua, RAYL_INPUT_FILE); }

static int list_drawing(lua_State *lua) { return read_input(lua, RAYL_INPUT_DRAWING); }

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
  generation_of(lua)->transcript.spoiled = true;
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

static void push_request(lua_State *lua, const generation *work) {
  static const luaL_Reg readers[] = {{"read_beside", read_beside},
                                     {"list_drawing", list_drawing},
                                     {"read_template", read_template},
                                     {NULL, NULL}};
  lua_newtable(lua);
  luaL_setfuncs(lua, readers, 0);
  lua_pushstring(lua, work->inputs.path);
  lua_setfield(lua, -2, "path");
  lua_newtable(lua);
  set_limit(lua, "nodes", work->limits.nodes);
  set_limit(lua, "outline_points", work->limits.outline_points);
  lua_setfield(lua, -2, "limits");
  lua_pushlstring(lua, work->script.data, work->script.size);
  lua_setfield(lua, -2, "bytes");
}

static rayl_status compile(lua_State *lua, generation *work) {
  lua_getglobal(lua, "require");
  lua_pushliteral(lua, "compiler");
  lua_call(lua, 1, 1);
  lua_getfield(lua, -1, "compile");
  push_request(lua, work);
  lua_call(lua, 1, 2);
  if (lua_isnil(lua, -2)) return rayl_fail(RAYL_INPUT, "%s", luaL_checkstring(lua, -1));
  const char *text = luaL_checklstring(lua, -2, &work->code.size);
  work->code.data = memcpy(RAYL_NEW(work->arena, char, work->code.size), text, work->code.size);
  return RAYL_OK;
}

static int run_protected(lua_State *lua) {
  generation *const work = generation_of(lua);
  open_libraries(lua);
  work->status = compile(lua, work);
  return 0;
}

static rayl_status run_generator(generation *work) {
  const char *const path = work->inputs.path;
  lua_State *lua = rayl_guard_open(path, work->limits.seconds, work->limits.megabytes);
  *(generation **)lua_getextraspace(lua) = work;
  lua_pushcfunction(lua, run_protected);
  if (lua_pcall(lua, 0, 0, 0) != LUA_OK)
    work->status = rayl_fail(RAYL_SYSTEM, "%s: a fault in Rayl's generator: %s", path,
                             lua_isstring(lua, -1) ? lua_tostring(lua, -1) : "no message");
  rayl_guard_close(lua);
  return work->status;
}

static rayl_digest key_of(const generation *work) {
  RAYL_SCRATCH(scratch);
  const struct rayl_case_limits *const limits = &work->limits;
  return rayl_digest_of(rayl_arena_format(&scratch, "%s %a %d %d %d %s", rayl_build_digest,
                                          limits->seconds, limits->megabytes, limits->nodes,
                                          limits->outline_points, work->inputs.path),
                        work->script);
}

rayl_status rayl_generate(rayl_arena *arena, const char *path, rayl_bytes texts,
                          struct rayl_case_limits limits, rayl_bytes *code) {
  if (limits.seconds == 0) limits.seconds = DEFAULT_SECONDS;
  if (limits.megabytes == 0) limits.megabytes = DEFAULT_MEGABYTES;
  generation work = {.arena = arena, .inputs = {path, texts, limits.megabytes}, .limits = limits};
  const rayl_status status = rayl_inputs_read_case(arena, &work.inputs, &work.script);
  if (status != RAYL_OK) return rayl_fail(status, "rayl: %s", rayl_failure());
  work.transcript = (rayl_transcript){.key = key_of(&work), .text = rayl_buffer_create(arena)};
  *code = rayl_transcript_replay(arena, &work.transcript.key, &work.inputs);
  if (code->data) return RAYL_OK;

  RAYL_TRY(run_generator(&work));
  rayl_transcript_keep(&work.transcript, work.code);
  *code = work.code;
  return RAYL_OK;
}
