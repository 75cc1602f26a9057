#pragma once

inline int WithVat(int cents, int rate) { return cents * (100 + rate) / 100; }
