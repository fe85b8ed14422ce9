#include "session/reference.hpp"

#include <fmt/format.h>

#include "builtins/prelude.hpp"
#include "formats/diagnostics.hpp"
#include "formats/text.hpp"
#include "session/session.hpp"

namespace polymat {

std::string output_of_example(const std::string& script, const TextStyle& style) {
  std::string text;
  Session session({{.print = [&](const Output& output) { text += to_text(output, style); }, .may_write = false}});
  if (const auto error = session.run(std::make_shared<Source>("example", script))) text += to_text(*error);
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
    if (const std::string output = output_of_example(entry.example); !output.empty())
      text += "\n```text\n" + output + "```\n";
  }
  return text;
}

}  // namespace polymat
