// The inverse of formats/json.hpp.

#include <boost/json.hpp>

#include "base/errors.hpp"
#include "exchange/entries.hpp"
#include "exchange/read.hpp"

namespace polymat {

namespace {

class JsonReader {
 public:
  JsonReader(std::string name, Workspace& workspace, Context& context)
      : name_(std::move(name)), workspace_(workspace), context_(context) {}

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
    if (given.is_int64() || given.is_uint64()) return Number::parse(boost::json::serialize(given));
    if (!given.is_string()) throw MathError("an entry must be a string or a small integer, so that it is exact");
    const auto source = std::make_shared<Source>(name_ + ", in a string", given.get_string());
    try {
      const std::vector<Piece> pieces = program_pieces(*source, Format::json);
      const PieceRange entry = PieceRange(pieces).first(pieces.size() - 1);
      if (entry.empty()) throw unexpected_piece(pieces.back(), "an entry");
      meet_names(entry, Format::json, workspace_);
      return value_of_entry(entry, Format::json, workspace_, context_);
    } catch (ScriptError& error) {
      error.diagnostic().source = source;
      throw;
    }
  }

  static std::size_t size(const boost::json::object& members, std::string_view key) {
    const boost::json::value* size = members.if_contains(key);
    if (size == nullptr || !size->is_int64() || size->get_int64() < 0)
      throw MathError("a matrix needs a natural number for '" + std::string(key) + "'");
    return static_cast<std::size_t>(size->get_int64());
  }

  Value member(std::string_view key, const boost::json::value& given) {
    if (!given.is_string()) return value(given);
    const std::string text(given.get_string());
    for (const Verdict verdict : {Verdict::yes, Verdict::no, Verdict::unknown}) {
      if (text == to_string(verdict)) return verdict;
    }
    const bool is_prose =
        key == "claim" || key == "reason" || key == "source" || key == "condition" || key == "status" || key == "text";
    return is_prose ? Value(text) : scalar(given);
  }

  Value object(const boost::json::object& members) {
    if (members.contains("seconds") && members.contains("value")) return value(members.at("value"));
    if (members.contains("entries"))
      return matrix(members.at("entries"), Shape{size(members, "rows"), size(members, "cols")});
    if (members.size() == 1 && members.contains("ideal"))
      return Ideal{polynomial_matrix(matrix(boost::json::array(1, members.at("ideal")), std::nullopt)).transposed()};
    if (members.size() == 1 && members.contains("module"))
      return Module{polynomial_matrix(value(members.at("module")))};
    Fields fields;
    for (const auto& [key, given] : members) fields.add(std::string(key), member(key, given));
    return fields;
  }

  static Matrix polynomial_matrix(const Value& value) {
    if (!value.is<Matrix>()) throw MathError("generators must be polynomial");
    return *value.get<Matrix>();
  }

  std::string name_;
  Workspace& workspace_;
  Context& context_;
};

}  // namespace

Value read_json(const SourcePtr& source, Workspace& workspace, Context& context) {
  boost::json::parser parser;
  boost::system::error_code error;
  auto place = static_cast<std::uint32_t>(parser.write(source->text(), error));
  while (place > 0 && continues_character(source->text()[place])) --place;
  if (error) throw ScriptError({place, place}, "this is not one JSON value: " + error.message());
  const boost::json::value given = parser.release();
  JsonReader reader(source->name(), workspace, context);
  const bool is_rows = given.is_array() && !given.get_array().empty() && given.get_array().front().is_array();
  return workspace.settled(is_rows ? reader.matrix(given, std::nullopt) : reader.value(given));
}

}  // namespace polymat
