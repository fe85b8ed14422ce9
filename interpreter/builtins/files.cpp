#include <fmt/format.h>

#include "builtins/call.hpp"
#include "builtins/table.hpp"
#include "export/certificate.hpp"
#include "export/export.hpp"
#include "export/ladder.hpp"
#include "export/plot.hpp"
#include "export/pole_zero_plot.hpp"
#include "export/response_plot.hpp"
#include "export/typeset.hpp"
#include "import/import.hpp"
#include "platform/script_files.hpp"

namespace polymat {

namespace {

Format format_at(const Call& call, std::size_t i) {
  if (const auto format = format_named(call.text(i))) return *format;
  call.fail(i, "unknown format '" + abbreviated(call.text(i)) + "'", "the formats are " + format_names());
}

/// A text is a path if that file exists, or if it could be no matrix.
bool is_path(const Call& call) {
  const std::string& text = call.text(0);
  if (text.find('\n') != std::string::npos) return false;
  return call.site().files.exists(call.site().files.resolve(call.site().source, text)) || format_of_file(text) ||
         (text.find_first_of("[{<,(+*^|;\t") == std::string::npos &&
          (call.size() == 1 || text.find('.') != std::string::npos));
}

Value run_read(const Call& call) {
  const auto& [workspace, context, script, files, remarks, premises, steps, expression] = call.site();
  auto format = call.size() > 1 ? std::optional(format_at(call, 1)) : std::nullopt;
  const bool is_file = is_path(call);
  if (!format && is_file) format = format_of_file(call.text(0));
  const SourcePtr source =
      is_file ? files.read(files.resolve(script, call.text(0))) : std::make_shared<Source>("<string>", call.text(0));
  try {
    return read_value(source, format, workspace, context);
  } catch (ScriptError& error) {
    error.diagnostic().notes.push_back(
        fmt::format("read at {}:{}", script.name(), script.line_of(call.node(0).span.begin)));
    throw;
  }
}

std::string exported_argument(const Call& call, std::size_t i, Format format) {
  if (format == Format::latex) {
    // A table of cases claims to state all its conditions.
    std::vector<Sentence> remarks;
    if (is_list_of_cases(call[i]) && i < call.site().premises.size())
      caveats({call[i]}, call.site().premises[i], remarks, call.context());
    return latex_for_paper(call[i], std::exchange(call.site().steps, {}), remarks);
  }
  const bool is_named = call.node(i).kind == NodeKind::name && call[i].shape();
  return exported(call[i], format, is_named ? call.node(i).text : "A");
}

/// Nothing unless the format is that of a picture or a program.
std::optional<std::string> drawn_argument(const Call& call, std::size_t i, const std::string& format) {
  if (format == "svg" && call[i].is<std::string>() && is_picture(call.text(i))) return call.text(i);
  if (format == "svg" && (call[i].shape() || call[i].is_scalar()))
    return pole_zero_plot(call.scalar_or_fractions(i), Region::hurwitz, call.context());
  if (format == "svg" && call[i].is<List>()) return response_plot(call[i], call.ring(), false, call.context());
  return exported_ladder(call[i], format);
}

Value run_export(const Call& call) {
  const auto drawn = drawn_argument(call, 0, call.text(1));
  return drawn ? *drawn : exported_argument(call, 0, format_at(call, 1));
}

Value run_certificate(const Call& call) {
  const auto* result = call[0].typed<Result>();
  if (result == nullptr)
    call.fail(0, call[0].description() + " has no certificate",
              "give it a result with a verdict, such as that of complete F");
  return certificate_script(*result, call.text(1), call.context());
}

std::string text_to_write(const Call& call, const std::string& path) {
  const bool is_typeset = call[1].view() != nullptr && format_of_file(path) == Format::latex;
  if (call[1].is<std::string>() && call.size() == 2 && !is_typeset) return call.text(1);
  const std::string word = call.size() > 2 ? call.text(2) : path.substr(path.rfind('.') + 1);
  if (const auto drawn = drawn_argument(call, 1, word)) return *drawn;
  return exported_argument(call, 1,
                           call.size() > 2 ? format_at(call, 2) : format_of_file(path).value_or(Format::polymat));
}

Value run_write(const Call& call) {
  const std::string& path = call.text(0);
  if (path.find_first_of(std::string("\n\0", 2)) != std::string::npos ||
      (call.node(0).kind == NodeKind::call &&
       (call.node(0)[0].text == "export" || call.node(0)[0].text == "certificate")))
    call.fail(0, "this is no name of a file", "the file comes first: write(file, value)");
  const std::string text = text_to_write(call, path);
  call.site().files.write(call.site().files.resolve(call.site().source, path),
                          text.ends_with('\n') ? text : text + "\n");
  return {};
}

const Builtin files_builtins[] = {
    {function("read", {{"source", Takes::text}, {"format", Takes::text, Given::optionally}}), gives::any,
     "The matrix in a file, or in the text itself. The format is recognized unless it is given: \"latex\", \"maple\", "
     "\"mathematica\", \"macaulay2\", \"singular\", \"sympy\", \"sage\", \"matlab\", \"csv\", \"json\", \"polymat\", "
     "\"numpy\" or \"oscar\".",
     R"(read("{{x y, 1/2}, {0, x^2}}"))", run_read},
    {function("export", {{"value", Takes::any}, {"format", Takes::text}}), gives::text,
     "A matrix, a scalar, a list or a result, written in one of the formats of read but the last two. LaTeX takes "
     "all that prints, with the steps of explain, and there a factorization becomes an equation. The result of factor "
     "F elementary or paraunitary can also be written as \"svg\", \"tikz\" or "
     "\"numpy\". A transfer matrix as \"svg\" is its pole_zero_plot, and a list of filters their response_plot.",
     R"(export([x^2/3, 1; 0, z1], "latex"))", run_export},
    {function("certificate", {{"result", Takes::any}, {"format", Takes::text}}), gives::text,
     "A whole script that proves a yes or a no from its input, for \"singular\", \"macaulay2\", \"sympy\", \"maple\" "
     "or "
     "\"lean\". Run as it stands, it prints the line verified, and only if all is right. Lean accepts it instead.",
     R"(write("proof.sing", certificate(complete [x, y], "singular")))", run_certificate},
    {function("write", {{"file", Takes::text}, {"value", Takes::any}, {"format", Takes::text, Given::optionally}}),
     gives::any,
     "Saves a text, or a value in the format that is given or that the file's extension names. The file is replaced "
     "whole or not at all. A stream, such as /dev/stdout, is added to.",
     R"(write("F.m2", [x, y; 1, 0]))", run_write},
};

}  // namespace

BuiltinGroup files_table() { return files_builtins; }

}  // namespace polymat
