#pragma once

// Which of the ring's names a name in the text is. These functions throw ScriptError.

#include "exchange/reading/grid.hpp"
#include "exchange/reading/reading.hpp"

namespace polymat {

/// Requires that the text binds none of the names, and that symbols which differ there differ here. Without a declared
/// ring, makes variables of them. It must see every entry before any is evaluated.
void meet_names(const Grid& entries, Reading& reading);

/// The imaginary unit, if the name stands for it. Throws ScriptError if the field does not hold it.
std::optional<Polynomial> imaginary_constant(const Piece& name, const Reading& reading);
/// In Ring::names. There are several where variables run together, as in xy.
Indices places_of(const Piece& name, const Reading& reading);

/// Whether the name is a variable, or several that run together.
bool could_be_variables(const Piece& name, const Reading& reading);

/// Whether an entry may call this function, and does.
bool calls_function(const Piece& name, const Reading& reading);

/// The only way to cut a name into parts that `fits` accepts, or nothing if there is none.
std::vector<std::string> only_split(const Piece& name, const std::function<bool(std::string_view)>& fits);

}  // namespace polymat
