#pragma once

// The features write Markdown, which not every client can show.

#include <boost/json/object.hpp>
#include <string>

namespace polymat::lsp {

enum class Markup { plain, markdown };

/// The protocol's MarkupContent.
boost::json::object markup_content(const std::string& markdown, Markup wanted);
/// For the `documentation` of an item, where plain text is a bare string, as the oldest clients expect.
boost::json::value documentation(const std::string& markdown, Markup wanted);

}  // namespace polymat::lsp
