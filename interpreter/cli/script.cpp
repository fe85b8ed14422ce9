#include "cli/script.hpp"

#include <iostream>
#include <sstream>

#include "formats/diagnostics.hpp"
#include "formats/json.hpp"
#include "formats/text.hpp"
#include "ring/errors.hpp"

namespace polymat {

ExitStatus run_script(const SourcePtr& source, const Options& options) {
  using Clock = std::chrono::steady_clock;
  Clock::time_point start;
  Interpreter interpreter({
      .print =
          [&](const Output& output) { std::cout << (options.json ? to_json(output) : to_text(output)) << std::flush; },
      .observe =
          [&](const Progress&) {
            if (options.timeout && Clock::now() - start > std::chrono::duration<double>(*options.timeout)) {
              throw LimitError("the statement passed its time limit");
            }
          },
  });
  try {
    const ProgramPtr program = parse(source);
    if (!program->errors.empty()) throw ScriptError(program->errors.front());
    for (const Node& statement : program->statements) {
      start = Clock::now();
      interpreter.run(program, statement);
    }
  } catch (const ScriptError& error) {
    if (options.json) std::cout << to_json(error.diagnostic()) << std::flush;
    std::cerr << to_text(error.diagnostic());
    return error.diagnostic().is_limit ? ExitStatus::limit_reached : ExitStatus::script_error;
  }
  return ExitStatus::done;
}

}  // namespace polymat
