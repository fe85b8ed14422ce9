#include "frontends/cli/options.hpp"

#include <fmt/format.h>

#include <boost/program_options.hpp>
#include <filesystem>
#include <map>
#include <thread>

namespace polymat {
namespace {

namespace po = boost::program_options;

po::variables_map read_arguments(const std::vector<std::string>& arguments) {
  po::options_description known;
  // Editors pass --stdio to a language server.
  for (const char* flag : {"help,h", "version", "json", "check", "stdio", "bridge"}) known.add_options()(flag, "");
  for (const char* number : {"timeout", "memory", "threads"}) known.add_options()(number, po::value<double>());
  known.add_options()("eval,e", po::value<std::string>())("operand", po::value<std::vector<std::string>>());
  po::positional_options_description operands;
  operands.add("operand", -1);
  po::variables_map values;
  try {
    const int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
    po::store(po::command_line_parser(arguments).options(known).positional(operands).style(style).run(), values);
  } catch (const po::error& error) {
    throw UsageError(error.what());
  }
  return values;
}

std::optional<double> positive(const po::variables_map& values, const std::string& name, const std::string& unit,
                               double most) {
  if (values.count(name) == 0) return std::nullopt;
  const double value = values[name].as<double>();
  if (value > 0 && value <= most) return value;
  throw UsageError(fmt::format("--{} takes a positive number of {}, up to {}", name, unit, static_cast<long>(most)));
}

void take_subcommand(Options& options) {
  using Mode = Options::Mode;
  static const std::map<std::string, Mode> subcommands{{"check", Mode::check},
                                                       {"fmt", Mode::format},
                                                       {"lsp", Mode::serve},
                                                       {"reference", Mode::reference},
                                                       {"help", Mode::topic}};
  const auto found = options.files.empty() ? subcommands.end() : subcommands.find(options.files.front());
  if (found == subcommands.end()) return;
  std::error_code ignored;
  const bool names_a_script = options.files == std::vector<std::string>{"help"} &&
                              std::filesystem::exists("help", ignored) &&
                              !std::filesystem::is_directory("help", ignored);
  if (names_a_script) return;
  options.mode = found->second;
  options.files.erase(options.files.begin());
  const bool takes_scripts = options.mode == Mode::check || options.mode == Mode::format;
  if (options.mode == Mode::reference && options.files == std::vector<std::string>{"other-systems"}) {
    options.mode = Mode::other_systems;
    options.files.clear();
  }
  if (!takes_scripts && (options.text || (!options.files.empty() && options.mode != Mode::topic)))
    throw UsageError("'" + found->first + "' takes no script");
}

}  // namespace

Options parse_options(const std::vector<std::string>& arguments) {
  constexpr double largest_limit = 1e9;
  constexpr double most_threads = 256;
  const po::variables_map values = read_arguments(arguments);
  Options options;
  if (values.count("help") + values.count("version") > 0) {
    options.mode = values.count("help") > 0 ? Options::Mode::help : Options::Mode::version;
    return options;
  }
  options.json = values.count("json") > 0;
  options.check_only = values.count("check") > 0;
  if (values.count("operand") > 0) options.files = values["operand"].as<std::vector<std::string>>();
  if (values.count("eval") > 0) options.text = values["eval"].as<std::string>();
  options.limits = {positive(values, "timeout", "seconds", largest_limit),
                    positive(values, "memory", "megabytes", largest_limit)};
  const double threads =
      positive(values, "threads", "threads", most_threads).value_or(std::max(std::thread::hardware_concurrency(), 1U));
  options.threads = static_cast<std::size_t>(threads);
  if (static_cast<double>(options.threads) != threads) throw UsageError("--threads takes a whole number");
  take_subcommand(options);
  if (values.count("bridge") > 0) options.mode = Options::Mode::bridge;
  if (options.check_only && options.mode != Options::Mode::format) throw UsageError("--check goes with 'fmt'");
  const bool takes_several = options.mode != Options::Mode::run && !options.text;
  if (!takes_several && options.files.size() + (options.text ? 1 : 0) > 1) throw UsageError("give one script to run");
  return options;
}

std::string usage_text() {
  return R"(usage: polymat [OPTION...]              the REPL, or the script on standard input
       polymat [OPTION...] FILE.pmat    run a script, and stop at its first error
       polymat [OPTION...] -e TEXT      run this text
       polymat help [WORD...]           explain a name or a topic, or search the manual
       polymat check FILE...            find errors without running
       polymat fmt [--check] FILE...    format in place, or only say if that would change a file
       polymat lsp                      the language server, on the standard streams
       polymat reference                print the manual of all commands and functions

options:
  --json               print one JSON line for each value
  --timeout SECONDS    limit the time of each statement
  --memory MEGABYTES   limit the memory (default: three quarters of the machine's)
  --threads COUNT      use at most this many threads (default: one for each core)
  --help, --version

exit status: 0 done, 1 an error in the script, 2 wrong usage, 3 a limit reached
)";
}

}  // namespace polymat
