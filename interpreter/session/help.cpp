#include "session/help.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "base/text.hpp"
#include "builtins/prelude.hpp"
#include "formats/colour.hpp"
#include "formats/diagnostics.hpp"
#include "formats/text.hpp"
#include "session/session.hpp"

namespace polymat {
namespace {

std::string indented(const std::string& text, const std::string& prefix) {
  std::string result;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) result += prefix + line + "\n";
  return result;
}

std::string paragraph(const std::string& text, const TextStyle& style) {
  return "  " + wrapped_words(text, 2, style.width) + "\n";
}

/// What a script prints, or its error. It writes no file.
std::string output_of_example(const std::string& script, const TextStyle& style) {
  std::string text;
  Session session({{.print = [&](const Output& output) { text += to_text(output, style); }, .may_write = false}});
  if (const auto error = session.run(std::make_shared<Source>("example", script))) text += to_text(*error);
  return text;
}

std::string documented(const LibraryEntry& entry, const TextStyle& style) {
  TextStyle narrower = style;
  narrower.width -= 2;
  return painted(entry.usage(), Colour::cyan, style.colour) + "\n" + paragraph(entry.doc, style) + "\n" +
         indented(entry.example, "  > ") + indented(output_of_example(entry.example, narrower), "  ");
}

}  // namespace

std::string library_overview(const TextStyle& style) {
  std::string text;
  const std::vector<LibraryEntry>& entries = library_entries();
  for (std::size_t i = 0; i < entries.size();) {
    const std::string& group = entries[i].group;
    std::vector<std::string> names;
    for (; i < entries.size() && entries[i].group == group; ++i) {
      const std::string word = entries[i].verb();
      if (!is_in(word, names)) names.push_back(word);
    }
    text += "\n" + painted(group, Colour::cyan, style.colour) + "\n" + paragraph(join(names, " "), style);
  }
  return text;
}

std::string help_on(const std::string& name, const Workspace& workspace, const TextStyle& style) {
  std::vector<std::string> parts;
  std::vector<std::string> known;
  std::vector<std::string> mentions;
  if (const Value* value = workspace.find(name))
    parts.push_back(fmt::format("{} is {} of yours.\n", name, value->description()));
  for (const LibraryEntry& entry : library_entries()) {
    known.push_back(entry.verb());
    if (has_part(" " + entry.name + " ", " " + name + " ")) parts.push_back(documented(entry, style));
    if (has_part(entry.name + " " + entry.doc, name)) mentions.push_back(entry.name);
  }
  if (const auto statement = statement_doc(name)) parts.push_back(paragraph(*statement, style));
  if (!parts.empty()) return join(parts, "\n");
  const std::string suggestion =
      unknown_function({.kind = NodeKind::name, .span = {}, .text = name}, similar_name(name, known)).help;
  return fmt::format("There is no help on '{}'{}\n{}", printable(abbreviated(name)),
                     suggestion.empty() ? "." : ": " + suggestion,
                     mentions.empty() ? "" : paragraph("It is mentioned in: " + join(mentions, ", "), style));
}

std::string list_bindings(const Workspace& workspace, const TextStyle& style) {
  std::string text =
      "ring " + workspace.ring().to_string() + (workspace.ring_is_declared() ? "\n" : "  (not declared)\n");
  std::size_t longest = 0;
  for (const auto& entry : workspace.bindings()) longest = std::max(longest, character_count(entry.first));
  for (const auto& [name, value] : workspace.bindings()) {
    std::string line = name + std::string(longest + 2 - character_count(name), ' ') + value.description();
    if (value.ring() != nullptr && workspace.ring_is_declared() && *value.ring() != workspace.ring()) {
      line += " of " + value.ring()->to_string();
    }
    text += abbreviated(printable(line + ": " + one_line(value)), style.width - 5) + "\n";
  }
  return text;
}

std::string reference_manual() {
  std::string text =
      "# Reference\n\nEvery command and function, with an example and what it prints. `polymat reference` writes this "
      "page.\n";
  std::string group;
  for (const LibraryEntry& entry : library_entries()) {
    if (entry.group != group) text += "\n## " + (group = entry.group) + "\n";
    text +=
        fmt::format("\n### `{}`\n\n{}\n\n```polymat\n{}\n```\n", entry.usage(), entry.markdown_doc(), entry.example);
    if (const std::string output = output_of_example(entry.example, {}); !output.empty())
      text += "\n```text\n" + output + "```\n";
  }
  return text;
}

}  // namespace polymat
