#include "cli/options.hpp"

#include <boost/program_options.hpp>
#include <map>

namespace polymat {
namespace {

namespace po = boost::program_options;

po::variables_map read_arguments(const std::vector<std::string>& arguments) {
  po::options_description known;
  known.add_options()("help,h", "")("version", "")("json", "")("eval,e", po::value<std::string>())(
      "timeout", po::value<double>())("operand", po::value<std::vector<std::string>>());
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

}  // namespace

Options parse_options(const std::vector<std::string>& arguments) {
  const po::variables_map values = read_arguments(arguments);
  Options options;
  options.json = values.count("json") > 0;
  if (values.count("operand") > 0) options.files = values["operand"].as<std::vector<std::string>>();
  if (values.count("eval") > 0) options.text = values["eval"].as<std::string>();
  if (values.count("timeout") > 0) options.timeout = values["timeout"].as<double>();
  constexpr double longest_timeout = 1e9;
  if (options.timeout && !(*options.timeout > 0 && *options.timeout <= longest_timeout)) {
    throw UsageError("--timeout takes a positive number of seconds");
  }

  const std::map<std::string, Options::Mode> subcommands{{"reference", Options::Mode::reference}};
  if (const auto found = options.files.empty() ? subcommands.end() : subcommands.find(options.files.front());
      found != subcommands.end()) {
    options.mode = found->second;
    options.files.erase(options.files.begin());
  }
  if (values.count("version") > 0) options.mode = Options::Mode::version;
  if (values.count("help") > 0) options.mode = Options::Mode::help;
  if (options.mode == Options::Mode::run && options.files.size() + (options.text ? 1 : 0) > 1)
    throw UsageError("give one script to run");
  return options;
}

std::string usage_text() {
  return R"(usage: polymat [OPTION...] FILE.pmat    run a script, and stop at its first error
       polymat [OPTION...] -e TEXT      run this text
       polymat [OPTION...]              run the script on standard input
       polymat reference                print the manual of all commands and functions

options:
  --json              print one JSON line for each value
  --timeout SECONDS   limit the time of each statement
  --help, --version

exit status: 0 done, 1 an error in the script, 2 wrong usage, 3 a limit reached
)";
}

}  // namespace polymat
