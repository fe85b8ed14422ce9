#include <iostream>
#include <iterator>

#include "cli/options.hpp"
#include "cli/script.hpp"
#include "formats/reference.hpp"
#include "ring/errors.hpp"

namespace polymat {
namespace {

SourcePtr script_of(const Options& options) {
  if (options.text) return std::make_shared<Source>("<text>", *options.text);
  if (!options.files.empty() && options.files.front() != "-") return read_source(options.files.front());
  return std::make_shared<Source>("<stdin>", std::string(std::istreambuf_iterator<char>(std::cin), {}));
}

ExitStatus run(const Options& options) {
  switch (options.mode) {
    case Options::Mode::run:
      return run_script(script_of(options), options);
    case Options::Mode::help:
      std::cout << usage_text();
      break;
    case Options::Mode::version:
      std::cout << "polymat " POLYMAT_VERSION "\n";
      break;
    case Options::Mode::reference:
      std::cout << reference_manual();
      break;
  }
  return ExitStatus::done;
}

ExitStatus fail(const std::exception& error, ExitStatus status) {
  std::cerr << "polymat: error: " << error.what() << "\n";
  if (status == ExitStatus::wrong_usage) std::cerr << "  help: see 'polymat --help'\n";
  return status;
}

ExitStatus run_command_line(const std::vector<std::string>& arguments) {
  try {
    return run(parse_options(arguments));
  } catch (const UsageError& error) {
    return fail(error, ExitStatus::wrong_usage);
  } catch (const FileError& error) {
    return fail(error, ExitStatus::wrong_usage);
  } catch (const LimitError& error) {
    return fail(error, ExitStatus::limit_reached);
  } catch (const std::exception& error) {
    return fail(error, ExitStatus::script_error);
  }
}

}  // namespace
}  // namespace polymat

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  return static_cast<int>(polymat::run_command_line({argv + 1, argv + argc}));
}
