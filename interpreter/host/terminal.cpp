#include "host/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>
#include <system_error>

#include "formats/diagnostics.hpp"
#include "host/descriptors.hpp"

namespace polymat {
namespace {

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace

OutputError::OutputError(int code)
    : std::runtime_error("cannot write the output: " + std::generic_category().message(code)),
      is_closed_pipe_(code == EPIPE) {}

void write_all(int file, std::string_view text) {
  if (!write_fully(file, text)) throw OutputError(errno);
}

void write_error(std::string_view line) { write_fully(STDERR_FILENO, printable(line) + "\n"); }

void write_error(const Diagnostic& diagnostic) {
  write_fully(STDERR_FILENO, to_text(diagnostic, wants_colour(STDERR_FILENO)));
}

bool is_smart_terminal(int file) { return isatty(file) != 0 && environment("TERM") != "dumb"; }
bool wants_colour(int file) { return is_smart_terminal(file) && environment("NO_COLOR").empty(); }

TextStyle output_style() {
  constexpr std::size_t narrowest = 20;
  TextStyle style{.colour = wants_colour(STDOUT_FILENO)};
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) {
    style.width = std::max<std::size_t>(size.ws_col, narrowest);
    style.wraps = true;
  }
  return style;
}

}  // namespace polymat
