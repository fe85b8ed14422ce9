
#include <boost/json.hpp>

#include "base/errors.hpp"
#include "exchange/reading/entries.hpp"
#include "exchange/reading/lines.hpp"

namespace polymat {

namespace {

class JsonReader {
 public:
  explicit JsonReader(Reading& reading) : reading_(reading), workspace_(reading.workspace) {}

  Value value(const boost::json::value& given) {
    if (given.is_bool()) return given.get_bool();
    if (given.is_null()) return {};
    if (given.is_object()) return object(given.get_object());
    if (!given.is_array()) return scalar(given);
    List elements;
    for (const boost::json::value& element : given.get_array()) elements.push_back(value(element));
    return elements;
  }

  Value matrix(const boost::json::value& rows, std::optional<Shape> stated) {
    if (!rows.is_array()) throw MathError("the entries of a matrix must be an array of rows");
    Shape shape{rows.get_array().size(), stated ? stated->cols : 0};
    List entries;
    for (const boost::json::value& row : rows.get_array()) {
      if (!stated && row.is_array() && &row == rows.get_array().data()) shape.cols = row.get_array().size();
      if (!row.is_array() || row.get_array().size() != shape.cols)
        throw MathError("each row must be an array of " + counted(shape.cols, "element"));
      for (const boost::json::value& entry : row.get_array()) entries.push_back(scalar(entry));
    }
    if (stated && stated != shape) throw MathError("the entries do not have the stated number of rows");
    for (Value& entry : entries) entry = workspace_.settled(entry);
    return matrix_of(workspace_.ring(), shape, entries);
  }

 private:
  Value scalar(const boost::json::value& given) {
    if (given.is_int64()) return Number::parse(boost::json::serialize(given));
    if (!given.is_string()) throw MathError("an entry must be a string or a number");
    const auto source = std::make_shared<Source>(reading_.source.name() + ", in a string", given.get_string());
    try {
      Reading reading{*source, workspace_, reading_.context, Format::json};
      const PieceRange entry = reading.keep(program_pieces(source->text(), whole(source->text()), Format::json));
      if (entry.empty()) throw unexpected_piece(after(entry), "an entry");
      meet_names({{entry}}, reading);
      return value_of_entry(entry, reading);
    } catch (ScriptError& error) {
      error.diagnostic().source = source;
      throw;
    }
  }

  std::size_t size(const boost::json::object& members, std::string_view key) {
    const boost::json::value* given = members.if_contains(key);
    const auto number =
        given != nullptr && (given->is_int64() || given->is_string()) ? as_number(scalar(*given)) : std::nullopt;
    const long size = number ? number->to_long().value_or(-1) : -1;
    if (size < 0) throw MathError("a matrix needs a natural number for '" + std::string(key) + "'");
    return static_cast<std::size_t>(size);
  }

  Value member(std::string_view key, const boost::json::value& given) {
    if (!given.is_string()) return value(given);
    const std::string text(given.get_string());
    for (const Verdict verdict : {Verdict::yes, Verdict::no, Verdict::unknown}) {
      if (text == to_string(verdict)) return verdict;
    }
    return is_among(key, "claim reason source condition status text") ? Value(text) : scalar(given);
  }

  Value object(const boost::json::object& members) {
    if (members.contains("seconds") && members.contains("value")) return value(members.at("value"));
    if (members.contains("entries")) return described_matrix(members);
    if (members.size() == 1 && members.contains("ideal"))
      return Ideal{polynomial_matrix(matrix(boost::json::array(1, members.at("ideal")), std::nullopt)).transposed()};
    if (members.size() == 1 && members.contains("module"))
      return Module{polynomial_matrix(value(members.at("module")))};
    Fields fields;
    for (const auto& [key, given] : members) fields.add(std::string(key), member(key, given));
    return fields;
  }

  Value described_matrix(const boost::json::object& members) {
    for (const auto& member : members) {
      if (!is_among(member.key(), "rows cols entries name title label description comment"))
        throw MathError("'" + abbreviated(member.key()) +
                        "' stands beside the entries of a matrix, and is not understood");
    }
    const bool has_shape = members.contains("rows") || members.contains("cols");
    return matrix(members.at("entries"),
                  has_shape ? std::optional(Shape{size(members, "rows"), size(members, "cols")}) : std::nullopt);
  }

  static Matrix polynomial_matrix(const Value& value) {
    if (!value.is<Matrix>()) throw MathError("generators must be polynomial");
    return *value.get<Matrix>();
  }

  Reading& reading_;
  Workspace& workspace_;
};

/// The parser would round all but short integers. The text must be valid.
std::string with_numbers_in_strings(const std::string& text) {
  constexpr std::size_t digits_in_a_long = 18;
  std::string exact;
  for (std::size_t start = 0, end = 1; start < text.size(); start = end++) {
    const bool is_number = is_digit(text[start]) || text[start] == '-';
    if (is_number) end = std::min(text.find_first_not_of("0123456789+-.eE", start), text.size());
    if (text[start] == '"') {
      while (text[end] != '"') end += text[end] == '\\' ? 2 : 1;
      ++end;
    }
    const std::string part = text.substr(start, end - start);
    const bool is_rounded =
        is_number && (part.size() > digits_in_a_long || part.find_first_of(".eE") != std::string::npos);
    exact += is_rounded ? '"' + part + '"' : part;
  }
  return exact;
}

}  // namespace

Value read_json(const std::string& text, Reading& reading) {
  boost::json::parse_options options;
  options.allow_trailing_commas = true;
  boost::json::parser parser({}, options);
  boost::system::error_code error;
  auto place = static_cast<std::uint32_t>(parser.write(text, error));
  while (place > 0 && continues_character(text[place])) --place;
  if (error) throw ScriptError({place, place}, "this is not one JSON value: " + error.message());
  const boost::json::value given = boost::json::parse(with_numbers_in_strings(text), {}, options);
  JsonReader reader(reading);
  const bool is_rows = given.is_array() && !given.get_array().empty() && given.get_array().front().is_array();
  return reading.workspace.settled(is_rows ? reader.matrix(given, std::nullopt) : reader.value(given));
}

}  // namespace polymat
