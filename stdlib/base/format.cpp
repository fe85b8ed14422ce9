// The part of fmt that is no template. It is compiled into the library, so that a program that links the installed one
// does not need fmt. The rest of the core may call only fmt::format, which leads here.

#define FMT_HEADER_ONLY
#include <fmt/format.h>

namespace polymat {

[[gnu::used]] constexpr std::string (*kept_vformat)(fmt::string_view, fmt::format_args) = &fmt::vformat;

}  // namespace polymat
