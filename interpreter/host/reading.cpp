#include <fmt/format.h>
#include <poll.h>

#include <boost/locale/utf.hpp>
#include <cstdio>
#include <system_error>

#include "base/text.hpp"
#include "host/descriptors.hpp"
#include "host/disk.hpp"

namespace polymat {
namespace {

namespace utf = boost::locale::utf;

/// UTF-16 shows by its byte-order mark, or by the zeros in its first two characters.
std::string decoded(const std::string& bytes) {
  const auto has_zeros_from = [&](std::size_t i) {
    return bytes.size() >= 4 && bytes[i] == 0 && bytes[i + 2] == 0 && bytes[1 - i] != 0 && bytes[3 - i] != 0;
  };
  const bool is_big_endian = bytes.starts_with("\xFE\xFF") || has_zeros_from(0);
  if (!is_big_endian && !bytes.starts_with("\xFF\xFE") && !has_zeros_from(1)) return bytes;
  std::u16string units(bytes.size() / 2 + bytes.size() % 2, u'\uFFFD');
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    units[i / 2] = static_cast<char16_t>(static_cast<unsigned char>(bytes[is_big_endian ? i : i + 1]) << 8U |
                                         static_cast<unsigned char>(bytes[is_big_endian ? i + 1 : i]));
  }
  std::string text;
  for (auto unit = units.cbegin(); unit != units.cend();) {
    const auto code = utf::utf_traits<char16_t>::decode(unit, units.cend());
    utf::utf_traits<char>::encode(utf::is_valid_codepoint(code) ? code : 0xFFFD, std::back_inserter(text));
  }
  return text;
}

FileError failure_to_read(const std::string& path) {
  return FileError{fmt::format("cannot read '{}': {}", abbreviated(path, 300), std::generic_category().message(errno))};
}

}  // namespace

SourcePtr read_source(const std::string& path) {
  if (path.find('\0') != std::string::npos) throw FileError("the name of a file cannot hold a null character");
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(path.c_str(), "re"), std::fclose);
  if (!file) throw failure_to_read(path);
  return read_open_file(fileno(file.get()), path);
}

SourcePtr read_open_file(int file, const std::string& name) {
  std::string bytes;
  while (bytes.size() <= Source::max_bytes) {
    const long count = read_more(file, bytes);
    if (count == 0) break;
    if (count > 0) continue;
    if (errno != EAGAIN) throw failure_to_read(name);
    pollfd input{file, POLLIN, 0};
    poll(&input, 1, -1);
  }
  Source::require_size(name, bytes);
  bytes = decoded(bytes);
  if (bytes.starts_with(byte_order_mark)) bytes.erase(0, byte_order_mark.size());
  return std::make_shared<const Source>(name, bytes);
}

}  // namespace polymat
