// A stand-in of our own for the few declarations of Orbiter's SDK that the guide uses. It prints what it is told.
#pragma once

#include <cstdarg>
#include <cstdio>

// The real one includes windows.h, whose macros any header after it has to live with.
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define near
#define far
#define small char
#define interface struct
#define IN
#define OUT
#define ERROR 0
#define PANEL_LEFT 0
#define PANEL_MOUSE_LBDOWN 0x01

using OBJHANDLE = void *;

struct RECT {
  long left, top, right, bottom;
};

inline RECT _R(int left, int top, int right, int bottom) { return {left, top, right, bottom}; }

inline void oapiRegisterPanelArea(int id, const RECT &pos, int redraw = 0, int mouse = 0, int map = 0) {
  std::printf("area %d %ld %ld %ld %ld %d %d %d\n", id, pos.left, pos.top, pos.right, pos.bottom, redraw, mouse, map);
}

inline void oapiSetPanelNeighbours(int left, int right, int top, int bottom) {
  std::printf("neighbours %d %d %d %d\n", left, right, top, bottom);
}

inline void oapiWriteLogV(const char *format, ...) {
  va_list values;
  va_start(values, format);
  std::vprintf(format, values);
  va_end(values);
  std::puts("");
}

class VESSEL2 {
public:
  VESSEL2(OBJHANDLE, int = 1) {}
  virtual ~VESSEL2() = default;
  virtual bool clbkLoadPanel(int) { return false; }
  virtual bool clbkPanelMouseEvent(int, int, int, int) { return false; }
};
