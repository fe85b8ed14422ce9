#include <csignal>

#include "base/errors.hpp"
#include "cli/options.hpp"
#include "cli/script.hpp"
#include "lsp/server.hpp"
#include "repl/repl.hpp"
#include "run/terminal.hpp"
#include "session/reference.hpp"

namespace polymat {
namespace {

ExitStatus fail(const std::exception& error, ExitStatus status) {
  write_error(std::string("polymat: error: ") + error.what());
  return status;
}

ExitStatus handle_script(const std::string& path, const Options& options) {
  const bool is_file = !options.text && path != "-";
  try {
    SourcePtr source = options.text ? std::make_shared<Source>("<text>", *options.text) : nullptr;
    if (!source) source = is_file ? read_source(path) : read_open_file(STDIN_FILENO, "<stdin>");
    if (options.mode == Options::Mode::check) return check_script(source, options);
    if (options.mode == Options::Mode::format) return format_script(source, is_file, options);
    return run_script(source, options);
  } catch (const FileError& error) {
    return fail(error, ExitStatus::wrong_usage);
  }
}

ExitStatus run(const Options& options) {
  switch (options.mode) {
    case Options::Mode::help:
      write_all(STDOUT_FILENO, usage_text());
      return ExitStatus::done;
    case Options::Mode::version:
      write_all(STDOUT_FILENO, "polymat " POLYMAT_VERSION "\n");
      return ExitStatus::done;
    case Options::Mode::reference:
      write_all(STDOUT_FILENO, reference_manual());
      return ExitStatus::done;
    case Options::Mode::serve:
      return static_cast<ExitStatus>(lsp::serve());
    default:
      break;
  }
  const bool has_script = options.text || !options.files.empty();
  if (options.mode == Options::Mode::run && !has_script && !options.json && isatty(STDIN_FILENO) != 0) {
    return static_cast<ExitStatus>(run_repl(options.limits, options.threads));
  }
  ExitStatus worst = ExitStatus::done;
  for (const std::string& path : options.files.empty() ? std::vector<std::string>{"-"} : options.files) {
    worst = std::max(worst, handle_script(path, options));
  }
  return worst;
}

ExitStatus run_command_line(const std::vector<std::string>& arguments) {
  try {
    return run(parse_options(arguments));
  } catch (const UsageError& error) {
    fail(error, ExitStatus::wrong_usage);
    write_error("  help: see 'polymat --help'");
    return ExitStatus::wrong_usage;
  } catch (const OutputError& error) {
    return error.is_closed_pipe() ? ExitStatus::script_error : fail(error, ExitStatus::script_error);
  } catch (const LimitError& error) {
    return fail(error, ExitStatus::limit_reached);
  } catch (const std::bad_alloc&) {
    return fail(LimitError("out of memory"), ExitStatus::limit_reached);
  } catch (const std::exception& error) {
    return fail(error, ExitStatus::script_error);
  }
}

}  // namespace
}  // namespace polymat

int main(int argc, char** argv) {
  // A write that fails is then an error like any other.
  for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_IGN);
  return static_cast<int>(polymat::run_command_line({argv + 1, argv + argc}));
}
