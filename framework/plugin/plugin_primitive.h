// A plugin's name with its parameters, and the bridges that start from it.
#pragma once

#include "plugin/catalog.h"

namespace dilator::detail {

// Null if the definition lacks this reading.
std::shared_ptr<const Primitive> make_primitive(std::shared_ptr<const Catalog> catalog,
                                                const Library::Definition& definition,
                                                std::vector<Parameter> parameters, Reading reading);

}  // namespace dilator::detail
