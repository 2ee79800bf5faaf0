// `whilst lsp`.
#include "server/cli/commands.h"
#include "server/cli/driver.h"
#include "server/lsp/server.h"

int lsp_command(const Options *options) {
  return server_run(options->values[OPTION_PIPE], (int)options_number(options, OPTION_SOCKET, 0),
                    (int)options_number(options, OPTION_CLIENT_PROCESS, 0),
                    driver_timeout(options));
}
