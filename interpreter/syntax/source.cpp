#include "syntax/source.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace polymat {
namespace {

constexpr std::size_t bytes_in_block = 128;

namespace utf = boost::locale::utf;

void require_size(const std::string& name, std::string_view bytes) {
  if (bytes.size() > Source::max_bytes)
    throw LimitError(fmt::format("{} is larger than {} MB", name, Source::max_bytes / 1'000'000));
}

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

/// Where `..` leads from a folder. If the path is no folder, the `..` stays, so that opening it fails as it should.
std::filesystem::path above(const std::filesystem::path& folder) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (folder.empty() || folder.filename() == ".." || !fs::is_directory(folder, error)) return folder / "..";
  if (!fs::is_symlink(folder, error)) return folder.parent_path();
  const fs::path named = fs::canonical(folder, error);
  return error ? folder / ".." : named.parent_path();
}

}  // namespace

std::size_t character_count(std::string_view utf8) {
  return utf8.size() - static_cast<std::size_t>(std::ranges::count_if(utf8, continues_character));
}

char32_t take_character(std::string_view& bytes) {
  const char* next = bytes.data();
  const utf::code_point decoded = utf::utf_traits<char>::decode(next, bytes.data() + bytes.size());
  const bool is_utf8 = utf::is_valid_codepoint(decoded);
  const char32_t code = is_utf8 ? decoded : static_cast<unsigned char>(bytes.front());
  bytes.remove_prefix(is_utf8 ? static_cast<std::size_t>(next - bytes.data()) : 1);
  return code;
}

Source::Source(std::string name, std::string_view bytes) : name_(std::move(name)), line_starts_{0} {
  require_size(name_, bytes);
  text_.reserve(bytes.size());
  while (!bytes.empty()) utf::utf_traits<char>::encode(take_character(bytes), std::back_inserter(text_));
  Length length;
  for (std::uint32_t i = 0; i <= text_.size(); ++i) {
    if (i % bytes_in_block == 0) before_block_.push_back(length);
    length.count(text_[i]);
    if (text_[i] == '\n' || (text_[i] == '\r' && text_[i + 1] != '\n')) line_starts_.push_back(i + 1);
  }
}

std::size_t Source::line_of(std::size_t offset) const {
  return static_cast<std::size_t>(std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) -
                                  line_starts_.begin());
}

std::size_t Source::column_of(std::size_t offset) const {
  return 1 + length_before(offset).characters - length_before(line_starts_[line_of(offset) - 1]).characters;
}

std::size_t Source::utf16_column_of(std::size_t offset) const {
  return 1 + length_before(offset).utf16_units - length_before(line_starts_[line_of(offset) - 1]).utf16_units;
}

void Source::Length::count(char byte) {
  if (!continues_character(byte)) ++characters;
  utf16_units += utf16_units_of(byte);
}

Source::Length Source::length_before(std::size_t offset) const {
  offset = std::min(offset, text_.size());
  Length length = before_block_[offset / bytes_in_block];
  for (std::size_t i = offset - offset % bytes_in_block; i < offset; ++i) length.count(text_[i]);
  return length;
}

Span Source::line(std::size_t number) const {
  Span span{line_starts_[number - 1],
            number < line_count() ? line_starts_[number] : static_cast<std::uint32_t>(text_.size())};
  while (span.end > span.begin && (text_[span.end - 1] == '\n' || text_[span.end - 1] == '\r')) --span.end;
  return span;
}

long read_more(int file, std::string& bytes) {
  std::array<char, 1U << 16U> buffer{};
  long count = 0;
  while ((count = read(file, buffer.data(), buffer.size())) < 0 && errno == EINTR) {
  }
  if (count > 0) bytes.append(buffer.data(), static_cast<std::size_t>(count));
  return count;
}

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
  require_size(name, bytes);
  bytes = decoded(bytes);
  if (bytes.starts_with(byte_order_mark)) bytes.erase(0, byte_order_mark.size());
  return std::make_shared<const Source>(name, bytes);
}

bool is_same_file(const std::string& a, const std::string& b) {
  std::error_code ignored;
  return a == b || std::filesystem::equivalent(a, b, ignored);
}

std::string normal_path(const std::string& path) {
  const std::filesystem::path given(path);
  std::filesystem::path normal;
  for (const std::filesystem::path& part : given) {
    if (part != ".") normal = part == ".." ? above(normal) : normal / part;
  }
  // A last dot says that the path names a folder.
  if (given.filename() == ".") normal /= "";
  return normal.empty() && !path.empty() ? "." : normal.string();
}

std::string resolve_path(const Source& from, const std::string& path) {
  return normal_path((std::filesystem::path(from.name()).parent_path() / path).string());
}

}  // namespace polymat
