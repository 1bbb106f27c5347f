// SPDX-License-Identifier: GPL-3.0-or-later
#include "solver/commands.h"

#include "base/files.h"
#include "io/store.h"

static const char *default_output(rayl_arena *arena, const char *file) {
  return rayl_arena_format(arena, "%s.out", rayl_without_lua(arena, file));
}

static rayl_status require_drive(const rayl_case *definition, rayl_command command) {
  if (!definition->lines.undriven || command == RAYL_COMMAND_MODES) return RAYL_OK;
  return rayl_fail(RAYL_INPUT,
                   "%s:%d: nothing drives the fluid; give a 'source', or a velocity under 'walls'. "
                   "Only `modes` needs no drive",
                   definition->file, definition->lines.undriven);
}

rayl_status rayl_invocation_create(rayl_arena *arena, const rayl_case *definition,
                                   const rayl_options *options, rayl_invocation *invocation) {
  *invocation = (rayl_invocation){
      arena, options, definition, rayl_options_override(options, definition->settings),
      options->output ? options->output : default_output(arena, definition->file)};
  return require_drive(definition, options->command);
}

rayl_status rayl_invocation_check_folder(const rayl_invocation *invocation) {
  return rayl_folder_check(invocation->output, invocation->options->no_fields
                                                   ? rayl_files_without_fields
                                                   : rayl_run_files);
}
