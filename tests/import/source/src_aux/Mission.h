#pragma once
#include "Orbitersdk.h"

namespace mission {
	class Mission {
	public:
		void SetDefaultValues();
		bool LoadMission(FILEHANDLE hFile);
		bool HasRover() const;
		int GetBayVersion() const { return iBayVersion; }
	protected:
		bool bRover;
		int iBayVersion;
	};
}
