import "./string/characters";
import "./string/searching";
import "./string/trimming";
import "./string/converting";
import "./string/comparing";
