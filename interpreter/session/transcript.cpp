#include "session/transcript.hpp"

#include "formats/text.hpp"

namespace polymat {
namespace {

void collect_paths(const Node& node, std::vector<const Node*>& paths) {
  if (node.kind == NodeKind::import) paths.push_back(&node[0]);
  const bool opens_file =
      node.kind == NodeKind::call && node.size() > 1 && (node[0].text == "read" || node[0].text == "write");
  if (opens_file && node[1].kind == NodeKind::text) paths.push_back(&node[1]);
  for (const Node& child : node.children) collect_paths(child, paths);
}

}  // namespace

// Paths become absolute, since a script finds its files from its own folder, and this one may be saved anywhere.
void Transcript::add(const Source& source, const Node& statement, const FileSystem& files) {
  std::vector<const Node*> paths;
  collect_paths(statement, paths);
  std::uint32_t copied = statement.span.begin;
  for (const Node* path : paths) {
    const auto absolute = files.absolute_path(files.resolve(source, path->text));
    if (!absolute) continue;
    script_ += std::string(source.text({copied, path->span.begin})) + quoted_text(*absolute);
    copied = path->span.end;
  }
  script_ += std::string(source.text({copied, statement.span.end})) + "\n";
  ++count_;
}

}  // namespace polymat
