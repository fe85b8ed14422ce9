#pragma once

// Programs written against the first release include the errors by this name.

#include "../base/errors.hpp"
