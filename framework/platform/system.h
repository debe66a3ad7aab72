// Chooses between the two ways in which this folder does some things. Defining DILATOR_PLAIN_POSIX
// selects the plain way on Linux too, where it can be tested.
#pragma once

#if defined(__linux__) && !defined(DILATOR_PLAIN_POSIX)
#define DILATOR_LINUX
#endif
