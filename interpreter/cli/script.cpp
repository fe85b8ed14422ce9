#include "cli/script.hpp"

#include "analysis/analysis.hpp"
#include "formats/diagnostics.hpp"
#include "formats/files.hpp"
#include "formats/formatter.hpp"
#include "formats/json.hpp"
#include "run/terminal.hpp"
#include "session/session.hpp"

namespace polymat {
namespace {

void report(const Diagnostic& error, const Options& options) {
  if (options.json) write_all(STDOUT_FILENO, to_json(error));
  write_error(error);
}

std::vector<Watchdog::LastWords> last_words(const Options& options) {
  std::vector<Watchdog::LastWords> all{{STDERR_FILENO, [colour = wants_colour(STDERR_FILENO)](const Diagnostic& error) {
                                          return to_text(error, colour);
                                        }}};
  if (options.json) all.push_back({STDOUT_FILENO, [](const Diagnostic& error) { return to_json(error); }});
  return all;
}

/// For work on a script that does not run it, and so has no statement to time.
template <class Work>
auto within_memory(const SourcePtr& source, const Options& options, const Work& work) {
  Watchdog watchdog({.megabytes = options.limits.megabytes}, false, last_words(options));
  watchdog.watch(source, {});
  return work();
}

}  // namespace

ExitStatus run_script(const SourcePtr& source, const Options& options) {
  const TextStyle style = output_style();
  const auto print = [&](const Output& output) {
    const std::string text = options.json ? to_json(output) : to_text(output, style);
    Watchdog::pausing([&] { write_all(STDOUT_FILENO, text); });
  };
  Session session({.hooks = {.print = print, .threads = options.threads},
                   .limits = options.limits,
                   .shows_progress = is_smart_terminal(STDERR_FILENO),
                   .last_words = last_words(options)});
  const auto error = session.run(source);
  if (!error) return ExitStatus::done;
  report(*error, options);
  return error->is_limit ? ExitStatus::limit_reached : ExitStatus::script_error;
}

ExitStatus check_script(const SourcePtr& source, const Options& options) {
  const Analysis analysis = within_memory(source, options, [&] { return analyze(parse(source)); });
  for (const Diagnostic& error : analysis.errors) report(error, options);
  return analysis.errors.empty() ? ExitStatus::done : ExitStatus::script_error;
}

ExitStatus format_script(const SourcePtr& source, bool is_file, const Options& options) {
  const ProgramPtr program = within_memory(source, options, [&] { return parse(source); });
  for (const Diagnostic& error : program->errors) report(error, options);
  if (!program->errors.empty()) return ExitStatus::script_error;
  const std::string text = formatted(*program);
  if (options.check_only && text != source->text()) {
    write_error(source->name() + " is not formatted");
    return ExitStatus::script_error;
  }
  if (!is_file && !options.check_only) write_all(STDOUT_FILENO, text);
  if (is_file && text != source->text()) write_atomically(source->name(), text);
  return ExitStatus::done;
}

}  // namespace polymat
