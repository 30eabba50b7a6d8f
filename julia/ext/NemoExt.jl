"Keeps the first calls quick once Nemo is loaded. All that reads its types is in AbstractAlgebraExt."
module NemoExt

import Nemo
import VanishingIdeals

VanishingIdeals.precompile_session()

end
